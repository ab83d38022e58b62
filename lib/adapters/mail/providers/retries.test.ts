import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { freePort } from "@/test/free-port";
import { graphError, reply, resendError } from "@/test/mail-providers/apis";
import { MAIL, openMailer } from "@/test/mail-providers/mailer";
import { tokenSourceFor } from "./microsoft-tokens";

const limited = (headers) => reply(429, {}, headers);
const tokenRequests = ({ requests }) => requests.filter(({ isMail }) => !isMail).length;

/** Gives the first emails these answers, and later ones the usual. */
function answerInOrder(imitation, ...answers) {
  imitation.script = ({ isMail }, usual) => {
    const answer = isMail ? answers.shift() : undefined;
    return typeof answer === "function" ? answer(usual) : answer;
  };
}

function acceptThenDrop(usual) {
  usual();
  return "drop";
}

describe.concurrent("Microsoft's token", () => {
  test("is shared and kept", async (context) => {
    const { imitation, mailer } = await openMailer(context, "microsoft");
    await Promise.all([mailer.check(), mailer.check()]);
    expect([(await mailer.send(MAIL)).ok, tokenRequests(imitation)]).toEqual([true, 1]);
  });

  test("is renewed shortly before it expires", async (context) => {
    const { imitation, mailer } = await openMailer(context, "microsoft");
    imitation.tokenSeconds = 60;
    await mailer.check();
    expect([(await mailer.send(MAIL)).ok, tokenRequests(imitation), imitation.posts().length]).toEqual([true, 2, 1]);
  });

  test.for([graphError(401, "InvalidAuthenticationToken"), graphError(403, "ErrorAccessDenied")])(
    "is renewed once after a $status",
    async (answer, context) => {
      const { imitation, mailer } = await openMailer(context, "microsoft");
      await mailer.check();
      answerInOrder(imitation, answer);
      expect([(await mailer.send(MAIL)).ok, tokenRequests(imitation), imitation.mails.length]).toEqual([true, 2, 1]);
    },
  );

  test.for(["drop", reply(503)])("that is not issued (%j) means that no mail went", async (answer, context) => {
    const { imitation, mailer } = await openMailer(context, "microsoft");
    imitation.script = () => answer;
    const { problem } = await mailer.send(MAIL);
    expect([problem.code, problem.uncertain, imitation.posts()]).toEqual(["mail_unreachable", undefined, []]);
  });

  test.for([
    ["https://graph.microsoft.com", "https://login.microsoftonline.com"],
    ["https://graph.microsoft.us", "https://login.microsoftonline.us"],
    ["https://dod-graph.microsoft.us", "https://login.microsoftonline.us"],
    ["https://microsoftgraph.chinacloudapi.cn", "https://login.chinacloudapi.cn"],
  ])("for %s comes from %s", ([graph, origin]) => {
    expect(tokenSourceFor(graph)).toEqual({ origin, scope: `${graph}/.default` });
  });
});

describe.concurrent("an unknown outcome", () => {
  const answers = ["drop", reply(500, {}), reply(503, "Unavailable"), reply(200, "<html>Welcome</html>")];
  const cases = ["postmark", "sendgrid", "microsoft"].flatMap((provider) =>
    answers.map((answer) => [provider, answer]),
  );

  test.for(cases)("at %s (%j) is never repeated", async ([provider, answer], context) => {
    const { imitation, mailer } = await openMailer(context, provider);
    imitation.answerMailWith(answer);
    expect((await mailer.send(MAIL)).problem).toMatchObject({ code: "mail_no_answer", uncertain: true });
    expect(imitation.posts()).toHaveLength(1);
  });

  test("at Resend is repeated under the same idempotency key, and the next mail has its own", async (context) => {
    const { imitation, mailer } = await openMailer(context, "resend");
    answerInOrder(imitation, acceptThenDrop, resendError(409, "concurrent_idempotent_requests", "In progress"));
    expect([(await mailer.send(MAIL)).ok, imitation.posts().length, imitation.mails.length]).toEqual([true, 3, 1]);
    expect([(await mailer.send(MAIL)).ok, imitation.mails.length]).toEqual([true, 2]);
  });

  test("stays unknown if the repeat is refused", async (context) => {
    const { imitation, mailer } = await openMailer(context, "resend");
    answerInOrder(imitation, acceptThenDrop, resendError(429, "daily_quota_exceeded", "Used up"));
    expect((await mailer.send(MAIL)).problem).toMatchObject({ code: "mail_no_answer", uncertain: true });
  });

  test("is not reported for a request that never left", async (context) => {
    const env = { MAIL_API_URL: `http://127.0.0.1:${await freePort()}` };
    const { problem } = await (await openMailer(context, "postmark", { env })).mailer.send(MAIL);
    expect([problem.code, problem.uncertain]).toEqual(["mail_unreachable", undefined]);
  });
});

// These run one at a time, because other tests could delay a refusal until the next message has started.
describe("the pace", () => {
  test("is two a second for Resend", async (context) => {
    const { imitation, mailer } = await openMailer(context, "resend");
    const began = performance.now();
    await Promise.all([mailer.send(MAIL), mailer.send(MAIL), mailer.send(MAIL)]);
    expect(imitation.posts()[2].at - began).toBeGreaterThanOrEqual(1000);
  });

  test("follows a short Retry-After for every message, and all then go once", async (context) => {
    const { imitation, mailer } = await openMailer(context, "postmark");
    answerInOrder(imitation, limited({ "retry-after": "2" }));
    const first = mailer.send(MAIL);
    await expect.poll(() => imitation.posts().length, { timeout: 5000 }).toBe(1);
    // This gives the refusal time to arrive.
    await pause(50);
    await Promise.all([first, mailer.send(MAIL)]);
    const [refused, next] = imitation.posts();
    expect(next.at - refused.at).toBeGreaterThanOrEqual(2000);
    expect(imitation.mails).toHaveLength(2);
  });

  const date = "Mon, 01 Jan 2024 00:00:00 GMT";
  test.for([
    [limited({ "retry-after": "120" }), "mail_busy", "mail_busy"],
    [limited({ date, "retry-after": "Mon, 01 Jan 2024 00:02:00 GMT" }), "mail_busy", "mail_busy"],
    [limited({ date, "x-ratelimit-reset": "1704067320" }), "mail_busy", "mail_busy"],
    [reply(503, {}, { "retry-after": "120" }), "mail_no_answer", "mail_busy"],
    [resendError(429, "daily_quota_exceeded", "Used up", { "retry-after": "120" }), "mail_quota", "mail_quota"],
  ])("reports long wait %# at once, to every message and check", async ([answer, code, othersCode], context) => {
    const { imitation, mailer } = await openMailer(context, "resend");
    imitation.answerMailWith(answer);
    const results = await Promise.all([mailer.send(MAIL), mailer.send(MAIL)]);
    results.push(await mailer.send(MAIL), await mailer.check());
    expect(results.map(({ problem }) => problem.code)).toEqual([code, othersCode, othersCode, othersCode]);
    for (const { problem } of results) expect(problem.waitMs / 1000).toBeCloseTo(120, -1);
    expect(imitation.requests).toHaveLength(1);
  });

  test("is held for at most a day", async (context) => {
    const { imitation, mailer } = await openMailer(context, "postmark");
    imitation.answerMailWith(limited({ "retry-after": "99999999999" }));
    expect((await mailer.send(MAIL)).problem.waitMs / 3_600_000).toBeCloseTo(24);
  });
});
