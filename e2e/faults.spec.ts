import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { SMTPServer } from "smtp-server";
import { run } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { freePort } from "../test/free-port";
import { hang, isLinkCall } from "../test/gateway";
import { actionIds, postAction } from "../test/http-client";
import { ENGINES, storeEnv } from "../test/postgres";
import { expectRecovery, expectRefusal } from "./after-fault";
import { expect, test } from "./fixtures";
import { button, field, fillForm } from "./screen";
import { onEngine } from "./tags";

test("twenty kills in mid-run leave no link without its record, and no row made twice", async ({
  ownDesk,
  env,
  gateway,
}) => {
  test.setTimeout(240_000);
  let desk = await ownDesk(env);
  const cookie = await desk.cookie("admin");
  const act = (name, input) => postAction(desk.url, name, input, { cookie });
  const rows = Array.from({ length: 1500 }, (_, position) => ({ position, line: position + 1, email: freshEmail() }));
  const { id } = (
    await act("startRunAction", {
      project: "default",
      type: "invite",
      redirectTo: "",
      reason: "migration",
      mail: false,
      metadata: false,
      rows: rows.length,
    })
  ).value;
  await act("addRowsAction", { run: id, rows });

  const shown = [];
  let next = 0;
  let killAt = Infinity;
  gateway.intercept(isLinkCall, async (pass) => {
    const count = gateway.linkCalls().length;
    const reply = await pass();
    // At a different moment of the outcome's write each time.
    if (count === killAt) setTimeout((victim) => victim.stop("SIGKILL"), count % 7, desk);
    return reply;
  });
  for (let kill = 0; kill < 20; kill++) {
    killAt = gateway.linkCalls().length + 12 + kill;
    for (;;) {
      const chunk = await act("runChunkAction", { run: id, rows: rows.slice(next, next + 10) }).catch(() => null);
      if (!chunk?.ok) break;
      shown.push(...chunk.value.rows.filter(({ link }) => link).map(({ position }) => rows[position].email));
      next += 10;
    }
    expect((await desk.ended).code).toBeNull();
    desk = await ownDesk(env, desk.options.folder);
  }

  const recorded = (outcome) =>
    desk
      .sql("select account_email as email from events where action = 'link.invite' and outcome = ?", outcome)
      .map(({ email }) => email);
  const called = gateway.linkCalls().map(({ body }) => body.email);
  expect(shown.length).toBeGreaterThan(100);
  expect(recorded("ok")).toEqual(expect.arrayContaining(shown));
  expect(recorded("intent")).toEqual(expect.arrayContaining(called));
  expect(new Set(called).size).toBe(called.length);
  expect(desk.sql("select count(*) as n from run_rows where state = 'unknown'")).toEqual(
    desk.sql("select count(*) as n from open_intents"),
  );
  expect((await run(["audit", "verify"], desk.options)).stdout).toContain("intact");
});

test("a desk killed under a click keeps the form, and shows the intent as unknown", async ({
  page,
  ownDesk,
  env,
  gateway,
  api,
}) => {
  const settings = { ...env, PORT: await freePort() };
  const desk = await ownDesk(settings);
  const { email } = await api.create();
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", email);
  gateway.intercept(isLinkCall, async (pass) => (await desk.stop("SIGKILL"), pass()));
  await expectRefusal(page, "Linkdesk did not answer");
  await gateway.reset();
  await expectRecovery(page, await ownDesk(settings, desk.options.folder), api);
  await page.goto(`${desk.url}/history?outcome=unknown`);
  await expect(page.getByRole("row").last()).toContainText(email);
});

test("GoTrue slow, cut off or down: a clear message each time, no retry, and then it works", async ({
  page,
  desk,
  gateway,
  api,
}) => {
  await desk.enter(page, "support");
  await fillForm(page, "recovery", (await api.create()).email);
  for (const [fault, message] of [
    [hang, "did not answer in time"],
    [async (pass) => (await pass(), "cut"), "closed the connection before"],
  ]) {
    gateway.intercept(isLinkCall, fault);
    await expectRefusal(page, message);
    expect(gateway.linkCalls()).toHaveLength(1);
    await gateway.reset();
  }
  await gateway.close();
  await expectRefusal(page, "cannot be reached");
  await gateway.reset();
  gateway.intercept(isLinkCall, async (pass) => (await sleep(2000), pass()));
  await expectRecovery(page, desk, api);
});

test("a tab from an older build is offered a reload that keeps its form", async ({ page, desk, api, gateway }) => {
  await desk.enter(page, "support");
  await fillForm(page, "signup", freshEmail(), { Password: "typed and then left", "User metadata": '{"team": "red"}' });
  await fillForm(page, "invite", freshEmail());
  // Each build gives its actions new ids.
  await page.route("**/*", (route) =>
    route.continue({
      headers: {
        ...route.request().headers(),
        ...(route.request().method() === "POST" && { "next-action": "40".padEnd(42, "a") }),
      },
    }),
  );
  await expectRefusal(page, "Linkdesk was updated");
  expect(gateway.linkCalls()).toEqual([]);
  await page.unrouteAll();
  await page.addInitScript(() => (window.kept = JSON.stringify(sessionStorage)));
  await Promise.all([page.waitForEvent("load"), button(page, "Reload and keep the form").click()]);
  await expect(field(page, "User metadata")).toHaveValue('{"team": "red"}');
  expect(await page.evaluate(() => [window.kept.includes("then left"), sessionStorage.length])).toEqual([false, 0]);
  await expectRecovery(page, desk, api);
});

test("oversized and deeply nested input is refused at once, and the desk goes on", async ({ desk, gateway }) => {
  const cookie = await desk.cookie("support");
  const request = { project: "default", type: "invite", email: freshEmail(), reason: "ticket 4821" };
  const make = (more) => postAction(desk.url, "makeLinkAction", { ...request, ...more }, { cookie });
  await make({ email: "" });
  const began = Date.now();
  expect(await make({ metadata: "x".repeat(2_000_000) })).toMatchObject({
    status: 413,
    text: expect.stringContaining("1 MB"),
  });
  expect((await make({ metadata: `{"a":${"[".repeat(400_000)}` })).problem.message).toContain("4,096 bytes");
  expect((await make({ reason: "x".repeat(900_000) })).problem.message).toContain("500 characters");
  const { id } = actionIds().makeLinkAction;
  const nested = await fetch(desk.url, {
    method: "POST",
    body: "[".repeat(200_000) + "]".repeat(200_000),
    headers: { cookie, origin: desk.url, "next-action": id },
  });
  expect(await nested.text()).not.toContain('"ok":true');
  expect([Date.now() - began < 3000, gateway.calls]).toEqual([true, []]);
  expect((await make({})).ok).toBe(true);
});

for (const engine of ENGINES)
  test(
    `kills in a mailed run leave each mailed row sent or unknown, and mail nobody twice, on ${engine}`,
    onEngine(engine),
    async ({ ownDesk, env }) => {
      test.setTimeout(120_000);
      const received = [];
      const killedAt = [];
      const smtp = new SMTPServer({
        disabledCommands: ["STARTTLS", "AUTH"],
        disableReverseLookup: true,
        closeTimeout: 100,
        async onData(stream, { envelope }, done) {
          if ((await text(stream).catch(() => null)) === null) return;
          const { address } = envelope.rcptTo[0];
          // The mail server has the message, and the desk dies before it hears so.
          if ([20, 50].includes(received.push(address))) await (killedAt.push(address), desk.stop("SIGKILL"));
          done();
        },
      });
      // A killed desk resets its connections.
      smtp.on("error", () => undefined);
      await once(smtp.listen(0, "127.0.0.1"), "listening");
      const mail = { SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, SMTP_FROM: "support@example.com" };
      const settings = { ...env, ...mail, ...(await storeEnv(engine)) };
      let desk = await ownDesk(settings);
      const cookie = await desk.cookie("admin");
      const act = (name, input) => postAction(desk.url, name, input, { cookie });
      const rows = Array.from({ length: 90 }, (_, position) => ({ position, line: position + 1, email: freshEmail() }));
      const start = { project: "default", type: "invite", redirectTo: "", reason: "migration", metadata: false };
      const { id } = (await act("startRunAction", { ...start, mail: true, rows: rows.length })).value;
      await act("addRowsAction", { run: id, rows });
      const recorded = async () =>
        (await (await fetch(`${desk.url}/api/bulk/rows?run=${id}`, { headers: { cookie } })).json()).value;

      for (let kill = 0; kill < 2; kill++) {
        while ((await act("runChunkAction", { run: id, rows }).catch(() => null))?.ok && killedAt.length === kill);
        expect((await desk.ended).code).toBeNull();
        desk = await ownDesk(settings, desk.options.folder);
      }
      const lost = (await recorded()).filter(({ state }) => state === "made");
      expect(lost.filter(({ email }) => received.includes(email))).toEqual([]);
      await act("runChunkAction", { run: id, rows });

      const lines = await recorded();
      const mailed = lines.filter(({ email }) => received.includes(email));
      expect(received.length).toBe(mailed.length);
      expect(new Set(mailed.map(({ state }) => state))).toEqual(new Set(["sent", "unknown"]));
      expect(lines.filter(({ state }) => state === "sent").length).toBeGreaterThanOrEqual(mailed.length - 16);
      expect(lines.filter(({ email }) => killedAt.includes(email))).toMatchObject(Array(2).fill({ state: "unknown" }));
      await new Promise((resolve) => smtp.close(resolve));
    },
  );
