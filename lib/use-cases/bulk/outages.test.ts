import { afterAll, expect, test, vi } from "vitest";
import { readSmtp } from "@/lib/adapters/config/smtp";
import { smtpMailer } from "@/lib/adapters/mail/smtp-transport";
import { countRows } from "@/lib/domain/bulk/run";
import { failure } from "@/lib/domain/result/failures";
import { beginRun } from "@/test/bulk-run";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";
import { scriptedSmtp } from "@/test/smtp-script";

const smtp = await startSmtp();
afterAll(() => smtp.close());
const desk = await openDesk({ env: smtp.env });
const fresh = (count, prefix) => Array.from({ length: count }, () => freshEmail(prefix));

test.each([
  [answer(402, { message: "Service for this project is restricted: exceed_egress_quota" }), /restricted.*quota/],
  [answer(402, { message: "Service for this project is restricted: overdue_payment" }), /restricted.*bill/],
  [answer(403, "<html><h1>Sorry, you have been blocked</h1></html>"), /firewall/],
  [answer(540, "Project paused"), /is paused/],
  [answer(521, "<html>Web server is down</html>"), /may be down/],
  [answer(404, { code: 404, msg: "User not found" }), /too old.*v2\.151\.0/],
])("answer %# for every call pauses the run with its rows waiting, and names the cause", async (reply, cause) => {
  const run = await beginRun(desk, fresh(30));
  desk.gateway.intercept(
    () => true,
    () => reply,
  );
  expect((await run.go()).pause.message).toMatch(cause);
  expect(countRows(await run.recorded()).waiting).toBe(30);
});

test("a mail server that refuses every message pauses the run with its rows waiting, and then all go once", async () => {
  const emails = fresh(30);
  const run = await beginRun(desk, emails, { mail: true });
  smtp.refusal = "5.7.1 Relay access denied";
  const { pause, rows } = await run.go();
  smtp.refusal = null;
  expect([pause.message, rows.filter(({ link }) => link)]).toEqual([expect.stringContaining("mail server"), []]);
  expect(countRows(await run.recorded()).waiting).toBe(30);
  while (countRows(await run.recorded()).waiting > 0) expect((await run.go()).pause).toBeNull();
  expect(emails.map((email) => smtp.to(email).length)).toEqual(Array(30).fill(1));
});

test.each([2, 12])("a policy that refuses %i recipients holds up no other for good", async (refused) => {
  const send = desk.realMailer.send.bind(desk.realMailer);
  const spy = vi
    .spyOn(desk.realMailer, "send")
    .mockImplementation(async (mail, ...more) =>
      mail.to.startsWith("blocked") ? { ok: false, problem: failure("mail_refused", "Refused.") } : send(mail, ...more),
    );
  const run = await beginRun(desk, [...fresh(refused, "blocked"), ...fresh(10)], { mail: true });
  for (let press = 0; press < 6; press++) await run.go();
  spy.mockRestore();
  expect(countRows(await run.recorded())).toMatchObject({ sent: 10, made: refused, waiting: 0 });
});

test("40 of 40 go in one run to a server that takes three at once", async () => {
  const server = await scriptedSmtp((step, { open }) =>
    step === "END" && open.size > 3 ? "432 4.3.2 Concurrent connections limit exceeded" : undefined,
  );
  const mailer = smtpMailer(readSmtp({ SMTP_URL: server.url, SMTP_FROM: "support@example.com" }));
  const spy = vi.spyOn(desk.realMailer, "send").mockImplementation((mail) => mailer.send(mail));
  const run = await beginRun(desk, fresh(40), { mail: true });
  while (countRows(await run.recorded()).waiting > 0) expect((await run.go()).pause).toBeNull();
  spy.mockRestore();
  expect([countRows(await run.recorded()).sent, server.taken.length]).toEqual([40, 40]);
});
