import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { openReader } from "@/lib/adapters/reader/postgres-reader";
import { SCRIPT_VERSION } from "@/lib/adapters/reader/script";
import { checkReader, projectsWithUnsafeScript } from "@/lib/use-cases/checks/check-reader";
import { allProjects } from "@/lib/use-cases/projects/project";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { freePort } from "@/test/free-port";
import { hang, isSearch } from "@/test/gateway";
import { startGoTrue } from "@/test/gotrue-server";
import { following } from "@/test/status/following";
import { Directory } from "./directory";
import { TrustedReader } from "./trusted-reader";

const desk = await openDesk();
const [connection] = desk.connections;
const { status } = following(desk);
const readerOf = async (gotrue) => {
  const source = await gotrue.reader();
  return typeof source === "string" ? openReader(source) : source;
};
const own = await readerOf(desk.gotrue);
afterEach(() => vi.useRealTimers());

async function plugIn(reader) {
  await desk.api.create();
  connection.directory = new Directory(connection.gotrue, new TrustedReader(connection.gotrue, reader));
  return (await checkReader(desk, (await allProjects(desk))[0]))[0];
}
const answering = (name, answer) => ({ call: (asked, args) => (asked === name ? answer() : own.call(asked, args)) });

/** "used" with a database connection in use, and "signed_in" without. */
async function stateOfUsedLink() {
  const made = await desk.made("recovery", (await desk.api.create()).email);
  await desk.open(made.links[0]);
  return (await status(made)).state;
}

test("the project's own database is proved, and used", async () => {
  expect(await plugIn(own)).toMatchObject({ state: "ok" });
  expect(await stateOfUsedLink()).toBe("used");
});

test("another project's database fails the check, and is not used", async () => {
  const other = await startGoTrue("autoconfirm");
  await other.api.create();
  expect(await plugIn(await readerOf(other))).toMatchObject({
    state: "failed",
    text: expect.stringMatching(/do not match the project's/),
  });
  const { email } = await desk.api.create({ email_confirm: false });
  expect((await desk.made("invite", email)).createdAccount).toBe(false);
  expect(await stateOfUsedLink()).toBe("signed_in");
  await other.close();
});

test.each([
  [{ version: 999 }, /version 999.*linkdesk reader sql/],
  [{ version: SCRIPT_VERSION, replica: true }, /replica/],
])("a database that says %o is not used", async (about, words) => {
  expect(await plugIn(answering("about", async () => about))).toMatchObject({
    state: "failed",
    text: expect.stringMatching(words),
  });
  expect(await stateOfUsedLink()).toBe("signed_in");
});

test("a database that has fallen behind is dropped before it makes a status wrong", async () => {
  const frozen = {};
  await plugIn({ call: async (name, args) => frozen[name] ?? own.call(name, args) });
  const made = await desk.made("recovery", (await desk.api.create()).email);
  frozen.traces = await own.call("traces", [[made.account.id]]);
  await desk.open(made.links[0]);
  expect([(await status(made)).state, await connection.directory.indexed()]).toEqual(["signed_in", false]);
});

test("with a database connection that is down, doctor says why and Linkdesk works", async () => {
  const check = await plugIn(openReader(`postgres://linkdesk_reader:a-secret@127.0.0.1:${await freePort()}/postgres`));
  expect(check).toMatchObject({
    state: "warning",
    text: expect.stringMatching(/SUPABASE_READER_URL is not used.*ECONNREFUSED/),
  });
  expect(check.text).not.toContain("a-secret");
  expect(await stateOfUsedLink()).toBe("signed_in");
});

test("a database connection that hangs holds up one link for a second, drops no check, and is used again once it answers", async () => {
  let hangs = false;
  await plugIn({ call: (name, args) => (hangs ? hang() : own.call(name, args)) });
  const sso = freshEmail();
  await desk.gotrue.addSsoAccount(sso);
  hangs = true;
  for (const mostMs of [2500, 900]) {
    const start = performance.now();
    expect((await desk.stopped("invite", sso)).code).toBe("sso_only");
    expect(performance.now() - start).toBeLessThan(mostMs);
  }
  expect(desk.gateway.calls.some(isSearch)).toBe(true);
  hangs = false;
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 11_000, shouldAdvanceTime: true });
  await expect.poll(() => connection.directory.indexed()).toBe(true);
});

test("a database connection that hangs takes no time from the scan", async () => {
  await plugIn(answering("holders", hang));
  const sso = freshEmail();
  await desk.gotrue.addSsoAccount(sso);
  desk.gateway.intercept(isSearch, async (pass) => (await sleep(2300), pass()));
  expect((await desk.stopped("invite", sso))?.code).toBe("sso_only");
});

test("a database connection that is always slow is not taken into use", async () => {
  const slow = answering("about", () => sleep(1200, { version: SCRIPT_VERSION }));
  expect(await plugIn(slow)).toMatchObject({ state: "warning", text: expect.stringContaining("too slow") });
});

const warned = (role = "admin") => projectsWithUnsafeScript(desk.as(actor(role)));
const refusing = (code) => () => Promise.reject(Object.assign(new Error("refused"), { code }));

test.each([
  ["answers at once", async () => ({ version: 1 })],
  ["is too slow to be used", () => sleep(1200, { version: 1 })],
  ["is a replica", async () => ({ version: 1, replica: true })],
])("the unsafe script fails the check where the database %s, and only admins are warned", async (_, about) => {
  expect(await plugIn(answering("about", about))).toMatchObject({
    state: "failed",
    text: expect.stringMatching(/security hole.*project's owner.*linkdesk reader sql.*password/),
  });
  expect(["admin", "support", "qa", "auditor"].map(warned)).toEqual([["default"], [], [], []]);
  expect(await stateOfUsedLink()).toBe("signed_in");
});

test.each([
  ["stays through an outage", refusing("ECONNREFUSED"), ["default"]],
  ["stays after a change of password", refusing("28P01"), ["default"]],
  ["goes once the script is removed", refusing("3F000"), []],
  ["goes once the new script has run", async () => ({ version: SCRIPT_VERSION }), []],
])("the warning about the unsafe script %s", async (_, later, projects) => {
  let about = async () => ({ version: 1 });
  await plugIn(answering("about", () => about()));
  about = later;
  await connection.directory.check();
  expect(warned()).toEqual(projects);
});

test("the warning goes once the new script has run, even if the database is then too slow to be used", async () => {
  let about = async () => ({ version: 1 });
  await plugIn(answering("about", () => about()));
  about = () => sleep(1200, { version: SCRIPT_VERSION });
  await connection.directory.check();
  expect(warned()).toEqual([]);
});
