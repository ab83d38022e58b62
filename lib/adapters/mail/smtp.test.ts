import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test, vi } from "vitest";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { readSmtp } from "@/lib/adapters/config/smtp";
import { startProxy } from "@/test/egress";
import { freePort } from "@/test/free-port";
import { sampleMail, SECRET } from "@/test/sample-mail";
import { scriptedSmtp } from "@/test/smtp-script";
import { smtpMailer } from "./smtp-transport";
import { smtpOptions } from "./smtp-options";
import { SendQueue } from "./send-queue";

const { link } = SECRET;
const mail = sampleMail();
const read = (url) => readSmtp({ SMTP_URL: url, SMTP_FROM: "support@example.com" });
const mailerAt = (url) => smtpMailer(read(url));
const sockets = () => process.getActiveResourcesInfo().filter((kind) => kind === "TCPSocketWrap").length;
const at = (step, reply) => (seen) => (seen === step ? reply : undefined);
const onceAt =
  (step, reply) =>
  (seen, { count }) =>
    seen === step && count(step) === 1 ? reply : undefined;

test.each([3, 1])("40 of 40 go to a server that takes %i at once", async (most) => {
  const server = await scriptedSmtp((step, { open }) => {
    if (step === "END") return open.size > most ? "432 4.3.2 Concurrent connections limit exceeded" : pause(5);
  });
  const mailer = mailerAt(server.url);
  for (let round = 0; round < 5; round++) await Promise.all(Array.from({ length: 8 }, () => mailer.send(mail)));
  expect(server.taken.length).toBe(40);
  expect(server.peak).toBeLessThanOrEqual(3);
  expect(server.count("HELLO")).toBeLessThanOrEqual(most === 3 ? 3 : 6);
});

test.each([
  ["HELLO", "421 4.3.2 Service not available"],
  ["AUTH", "454 4.7.0 Temporary authentication failure"],
  ["MAIL", "451 4.3.0 Try later"],
  ["RCPT", "450 4.2.0 Greylisted"],
  ["END", "454 Throttling failure: Maximum sending rate exceeded"],
  ["HELLO", "drop"],
  ["DATA", "drop"],
])("%s answered once with %s is tried again", async (step, reply) => {
  const server = await scriptedSmtp(onceAt(step, reply));
  expect((await mailerAt(server.url).send(mail)).ok).toBe(true);
  expect(server.taken.length).toBe(1);
});

test("a lasting 4xx at sign-in is given up, and is no wrong password", { timeout: 20_000 }, async () => {
  const server = await scriptedSmtp(at("AUTH", "454 4.7.0 Too many login attempts"));
  const { problem } = await mailerAt(server.url).check();
  expect([problem.code, server.count("AUTH")]).toEqual(["mail_busy", 4]);
  expect(problem.message).not.toContain("password");
});

test.each(["drop", "silence"])("%s after the data is of unknown outcome, and never repeated", async (reply) => {
  const server = await scriptedSmtp((step, { taken }) => (step === "END" && taken.length ? reply : undefined));
  const mailer = mailerAt(`${server.url}?pool=true&socketTimeout=700`);
  await mailer.send(mail);
  expect((await mailer.send(mail)).problem).toMatchObject({ code: "mail_no_answer", uncertain: true });
  expect(server.count("END")).toBe(2);
});

test("kept connections that die before the data cost no message, and keep no process alive", async () => {
  const server = await scriptedSmtp((step, { count }) => (step === "MAIL" && count(step) === 2 ? "drop" : undefined));
  const mailer = mailerAt(server.url);
  // Earlier tests' sockets are still closing.
  await expect.poll(sockets).toBe(0);
  expect([(await mailer.send(mail)).ok, (await mailer.send(mail)).ok, server.taken.length]).toEqual([true, true, 2]);
  await expect.poll(() => [sockets(), server.open.size]).toEqual([1, 1]);
});

test.each([
  ["HELLO", "silence", "mail_unreachable", "port in SMTP_URL"],
  ["RCPT", "drop", "mail_unreachable", "cannot be reached"],
  ["HELLO", "554 5.7.1 Client host rejected", "mail_refused", "connection"],
  ["AUTH", "535 5.7.139 SmtpClientAuthentication is disabled for the Tenant", "mail_sign_in", "SMTP AUTH"],
  [
    "AUTH",
    "550 5.7.30 Basic authentication is not supported for Client Submission",
    "mail_sign_in",
    "MAIL_PROVIDER=microsoft",
  ],
  [
    "MAIL",
    "550 5.7.30 Basic authentication is not supported for Client Submission",
    "mail_sign_in",
    "MAIL_PROVIDER=microsoft",
  ],
  ["END", "550 5.7.30 This message was blocked because it did not pass DKIM", "mail_refused", "own policy"],
  ["AUTH", "534 5.7.9 Application-specific password required", "mail_sign_in", "app password"],
  ["MAIL", "530 5.7.0 Must issue a STARTTLS command first", "mail_tls", "SMTP_URL"],
  ["RCPT", "554 5.7.1 Recipient address rejected: Access denied", "mail_refused", "own policy"],
  ["RCPT", "550 relay not permitted", "mail_refused", "relay"],
  ["RCPT", "553 5.7.1 Sender address rejected: not owned by user", "mail_sender", "SMTP_FROM"],
  ["RCPT", "550 5.1.1 User unknown in relay recipient table", "mail_recipient", "mailbox exists"],
  ["RCPT", "550 <relay@example.com> No such user", "mail_recipient", "mailbox exists"],
  ["RCPT", "552 5.2.2 Over quota", "mail_recipient", "full"],
  ["END", "554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException", "mail_quota", "Sent Items"],
  ["END", "554 Message rejected: Email address is not verified.", "mail_refused", "sandbox"],
  ["END", "550 5.7.60 Client does not have permissions to send as this sender", "mail_sender", "SMTP_FROM"],
  ["DATA", "550 5.4.5 Daily user sending limit exceeded", "mail_quota", "quota"],
  ["END", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "mail_quota", "quota"],
  ["END", "454 Throttling failure: Daily message quota exceeded", "mail_quota", "quota"],
  ["END", `554 5.7.1 Blocked: ${link}`, "mail_refused", "log"],
])("%s answered with %s is %s", async (step, reply, code, named) => {
  const server = await scriptedSmtp(at(step, reply));
  const { problem } = await mailerAt(`${server.url}?greetingTimeout=500`).send(mail);
  expect([problem.code, problem.uncertain]).toEqual([code, undefined]);
  expect(problem.message).toContain(named);
  expect(JSON.stringify(problem)).not.toMatch(/token|secret/);
  expect(server.count(step)).toBe(code === "mail_unreachable" ? 2 : 1);
});

test("a port that cannot be reached may be blocked by the hosting platform", async () => {
  const { problem } = await mailerAt(`smtp://127.0.0.1:${await freePort()}`).check();
  expect(problem).toMatchObject({
    code: "mail_unreachable",
    message: expect.stringMatching(/block SMTP.*MAIL_PROVIDER/),
  });
});

test("connectionTimeout ends the wait for a proxy that opens no tunnel", async () => {
  const proxy = await startProxy({ refusal: "hang" });
  const { problem } = await mailerAt(`${(await scriptedSmtp()).url}?connectionTimeout=100&proxy=${proxy.url}`).check();
  expect([problem.code, problem.details]).toEqual(["mail_unreachable", "ETIMEDOUT"]);
});

test("smtps:// to a plain port names the scheme", async () => {
  const { problem } = await mailerAt((await scriptedSmtp()).url.replace("smtp", "smtps")).check();
  expect(problem).toMatchObject({ code: "mail_tls", message: expect.stringContaining("scheme and port") });
});

test("Microsoft 365 gets 30 a minute, and nothing waits past its time", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const queue = new SendQueue(smtpOptions("smtp://smtp.office365.com:587"));
  const turns = [];
  for (let n = 0; n < 40; n++) void queue.enter(59_000).then((got) => (turns.push(got), got && queue.leave(false)));
  await vi.advanceTimersByTimeAsync(59_000);
  vi.useRealTimers();
  expect([turns.length, turns.filter(Boolean).length]).toEqual([40, 30]);
});

test("SMTP_URL sets the pace", async () => {
  const server = await scriptedSmtp();
  const mailer = mailerAt(`${server.url}?rateLimit=1&rateDelta=3600000`);
  expect([(await mailer.send(mail)).ok, (await mailer.send(mail)).problem.code]).toEqual([true, "mail_busy"]);
  expect(() => read(`${server.url}?rateLimit=fast`)).toThrow("rateLimit in SMTP_URL");
  const tls = (query) => smtpOptions(`smtp://mail.example.com${query}`).connection.requireTLS;
  expect([tls(""), tls("?requireTLS=false")]).toEqual([true, false]);
});

test.each(["BFx9/k+Zq7", "100%sure", "12#Zq7", "12?Zq7", "p@Zq7/x"])(
  "the password %s in SMTP_URL is refused as typed, and works when percent-encoded",
  async (password) => {
    const server = await scriptedSmtp();
    const url = (text) => server.url.replace("desk:secret", `desk@example.com:${text}`);
    expect(() => read(url(password))).toThrow(/^(?!.*(Zq7|sure)).*Percent-encode/);
    await mailerAt(url(encodeURIComponent(password))).check();
    expect(server.signIns).toEqual([["desk@example.com", password]]);
  },
);

test("no password changes the host, or gives anything but a sentence", () => {
  const passwords = fc.string({ unit: fc.constantFrom(..."a1/#?@%:+=&\\[ é"), minLength: 1 });
  const hostOf = (password) => {
    try {
      return smtpOptions(read(`smtp://me@example.com:${password}@mail.example.com`).url).connection.host;
    } catch (error) {
      return error instanceof OperatorError ? "refused" : error;
    }
  };
  fc.assert(
    fc.property(passwords, (password) => ["mail.example.com", "refused"].includes(hostOf(password))),
    { seed: 1, numRuns: 2000 },
  );
});

test("every message opts out of tracking", async () => {
  const server = await scriptedSmtp();
  await mailerAt(server.url).send(mail);
  const { raw } = server.taken[0];
  const { headers, html } = await simpleParser(raw);
  expect(JSON.parse(headers.get("x-smtpapi")).filters.clicktrack.settings.enable).toBe(0);
  expect(JSON.parse(headers.get("x-msys-api")).options.click_tracking).toBe(false);
  for (const line of ["X-PM-TrackLinks: None", "X-Mailgun-Track: no", "X-Mailjet-TrackClick: 0", "X-MC-Track: none"])
    expect(raw).toContain(line);
  expect(html).toMatch(/<a [^>]*ses:no-track/);
});

async function selfSignedServer(options) {
  const server = new SMTPServer({ authOptional: true, disableReverseLookup: true, closeTimeout: 100, ...options });
  await once(server.on("error", () => undefined).listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return `127.0.0.1:${server.server.address().port}`;
}

test.each([
  ["smtp", { secure: false }],
  ["smtps", { secure: true }],
])(
  "where %s:// must have TLS, an unknown certificate names the setting, and works once that is accepted",
  async (scheme, options) => {
    const url = `${scheme}://${await selfSignedServer(options)}?requireTLS=${!options.secure}`;
    expect((await mailerAt(url).check()).problem.message).toContain("NODE_EXTRA_CA_CERTS");
    const mailer = mailerAt(`${url}&tls.rejectUnauthorized=false`);
    expect([(await mailer.send(mail)).ok, (await mailer.send(mail)).ok]).toEqual([true, true]);
  },
);

test("a server on loopback may have a self-signed certificate, and its idle connection keeps no process alive", async () => {
  const encrypted = [];
  const onMailFrom = (_, { secure }, done) => done(void encrypted.push(secure));
  const url = `smtp://${await selfSignedServer({ onMailFrom })}`;
  await expect.poll(sockets).toBe(0);
  expect([(await mailerAt(url).send(mail)).ok, encrypted]).toEqual([true, [true]]);
  // The one that remains is the server's end.
  await expect.poll(sockets).toBe(1);
  expect((await mailerAt(`${url}?tls.rejectUnauthorized=true`).check()).problem.code).toBe("mail_tls");
});

test.each([
  "smtp://mail.example.com",
  "smtp://mail.example.com?requireTLS=false",
  "smtp://localhost?service=gmail",
  "smtp://localhost?proxy=http://proxy.example.com",
])("the certificate of %s is checked", (url) => expect(smtpOptions(url).connection.tls).toEqual({}));

test("?proxy= takes the mail through a tunnel", async () => {
  const server = await scriptedSmtp();
  const { host, port } = new URL(server.url);
  const asked = [];
  const proxy = createServer().on("connect", ({ url }, socket) => {
    asked.push(url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(socket, connect(Number(port), "127.0.0.1"), socket, () => undefined);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  await mailerAt(`${server.url}?proxy=http://u:p@127.0.0.1:${proxy.address().port}`).send(mail);
  expect([asked, server.taken.length]).toEqual([[host], 1]);
});
