import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { startSmtp } from "@/test/smtp";
import { sendDueNotices } from "./notify-owner";

describeEachEngine("on %s", async (engine) => {
  const smtp = await startSmtp();
  afterAll(() => smtp.close());
  const desk = await openDesk({ engine, env: smtp.env });

  test("G10: notices that were due while mail was down go out once it is back, once each, after a restart", async () => {
    await desk.setPolicy({ notifyOwner: true });
    const users = [await desk.api.create(), await desk.api.create()];
    await smtp.close();
    for (const { email } of users) await desk.made("recovery", email);
    await desk.locks.settled();
    const failures = () => desk.logged.filter((line) => /link\.notice","outcome":"failed/.test(line)).length;
    // An age that gives no whole number of milliseconds for the next try, which Postgres would refuse.
    vi.setSystemTime(Date.now() + 60_001);
    onTestFinished(() => void vi.useRealTimers());
    await sendDueNotices(desk, true);
    expect(failures(), "one notice tries for all").toBe(3);

    await smtp.reopen();
    const restarted = await openAgain(desk.settings);
    await Promise.all([sendDueNotices(restarted, true), sendDueNotices(restarted, true)]);
    await sendDueNotices(restarted, true);
    await restarted.db.destroy();
    expect(users.map(({ email }) => smtp.to(email).length)).toEqual([1, 1]);
  });
});
