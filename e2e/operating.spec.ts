import { copyFileSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, run } from "../test/command";
import { connect, freshEmail } from "../test/contract/client";
import { isLinkCall } from "../test/gateway";
import { postAction, sessionCookie } from "../test/http-client";
import { scratchFolder } from "../test/used-secrets";
import { expect, test } from "./fixtures";

const oneLine = (pattern) => ({ code: 1, stderr: expect.stringMatching(new RegExp(`^linkdesk: ${pattern}.*\\n$`)) });
const invite = (desk, cookie) =>
  postAction(
    desk.url,
    "makeLinkAction",
    { project: "default", type: "invite", email: freshEmail(), reason: "ticket 4821" },
    { cookie },
  );

test("a port in use, a data folder that cannot be written and a missing store each get one line", async ({
  desk,
  env,
}) => {
  const folder = scratchFolder().path;
  writeFileSync(join(folder, "file"), "");
  expect(await run(["start"], { folder, env: { PORT: new URL(desk.url).port } })).toMatchObject(
    oneLine("Port \\d+ is in use"),
  );
  expect(await run(["start"], { folder, env: { PORT: "0", LINKDESK_DATA_DIR: "file/data" } })).toMatchObject(
    oneLine("Cannot write to the data folder"),
  );
  expect(await run(["audit", "verify"], { folder, env })).toMatchObject(oneLine("There is no store"));
});

test("SIGTERM finishes the request under way", async ({ ownDesk, env, gateway, api }) => {
  const desk = await ownDesk(env);
  const cookie = await desk.cookie("support");
  let stopped;
  gateway.intercept(isLinkCall, async (pass) => ((stopped = desk.stop()), await sleep(1000), pass()));
  const { value } = await invite(desk, cookie);
  expect(await api.open({ action_link: value.links[0].secrets.actionLink })).toBe("session");
  expect((await stopped).code).toBe(0);
  expect(desk.sql("select * from open_intents")).toEqual([]);
});

test("a backup of a live store restores with its data key, and not without", async ({ desk, ownDesk, env }) => {
  const cookie = await desk.cookie("support");
  const folder = scratchFolder().path;
  const data = join(folder, ".linkdesk");
  const backup = join(folder, "backup.sqlite");
  const { value } = await invite(desk, cookie);
  let copying = true;
  const busy = (async () => {
    while (copying) expect((await invite(desk, cookie)).ok).toBe(true);
  })();
  expect(await run(["backup", backup], desk.options)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("data-key"),
  });
  copying = false;
  await busy;
  expect(statSync(backup).mode & 0o777).toBe(0o600);
  expect(await run(["backup", backup], desk.options)).toMatchObject(oneLine(".* already exists"));

  mkdirSync(data);
  copyFileSync(backup, join(data, "linkdesk.sqlite"));
  expect(await run(["start"], { folder, env: { ...env, PORT: "0" } })).toMatchObject(
    oneLine("LINKDESK_DATA_KEY is missing"),
  );
  copyFileSync(join(desk.options.folder, ".linkdesk/data-key"), join(data, "data-key"));
  const restored = await ownDesk(env, folder);
  const again = await sessionCookie(restored.url, "support@staff.example.com");
  expect((await postAction(restored.url, "revokeLinkAction", { id: value.id }, { cookie: again })).value.state).toBe(
    "revoked",
  );
  expect((await run(["audit", "verify"], restored.options)).code).toBe(0);
});

test("linkdesk sandbox obeys GoTrue's settings, and prints what a desk needs", async () => {
  const sandbox = launch(["sandbox", "--port", "0"], {
    folder: scratchFolder().path,
    env: { GOTRUE_MAILER_OTP_LENGTH: "8", GOTRUE_SITE_URL: "https://shop.example.com" },
  });
  const [, url, key] = await sandbox.waitFor(/SUPABASE_AUTH_URL=(.*)\nSUPABASE_SERVICE_ROLE_KEY=(.*)\n/);
  const link = await connect(url, key).link("recovery", "confirmed@example.com");
  await sandbox.stop();
  expect(link).toMatchObject({ email_otp: expect.stringMatching(/^\d{8}$/), redirect_to: "https://shop.example.com" });
});

test("linkdesk bulk check prints each row as JSON, and asks where two columns could be the address", async () => {
  const folder = scratchFolder().path;
  writeFileSync(
    join(folder, "list.csv"),
    "Work email;Private email\r\nA@example.com;b@example.com\r\nnobody;c@example.com\r\n",
  );
  expect(await run(["bulk", "check", "list.csv"], { folder })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--column 2"),
  });
  const { stdout } = await run(["bulk", "check", "list.csv", "--column", "1"], { folder });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { line: 2, email: "a@example.com", data: { "Private email": "b@example.com" } },
    { line: 3, email: null, error: expect.stringContaining("no @") },
  ]);
});
