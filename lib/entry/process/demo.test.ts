import { afterEach, expect, test } from "vitest";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { readConfig } from "@/lib/adapters/config/config";
import { Network } from "@/lib/adapters/network/network";
import { writeSetting } from "@/lib/adapters/store/settings";
import { DAY, MINUTE } from "@/lib/domain/text/time";
import { serveWithClock } from "@/lib/sandbox/serve";
import { answerApproval } from "@/lib/use-cases/approvals/answer-approval";
import { listApprovals } from "@/lib/use-cases/approvals/list-approvals";
import { beginWebhook, tellWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import { actingAs } from "@/lib/use-cases/context";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { trackLinks } from "@/lib/use-cases/links/track/track-links";
import { allProjects } from "@/lib/use-cases/projects/project";
import { addDemoStaff } from "@/lib/use-cases/staff/demo";
import { projectEnv } from "@/test/command";
import { actor } from "@/test/desk";
import { scratchFolder } from "@/test/used-secrets";
import { prepareDemo } from "./demo";
import { connectSandbox, openRuntime } from "./open";

const cleanUp = [];
afterEach(async () => {
  for (const close of cleanUp.splice(0).reverse()) await close();
});

function newFolder() {
  const folder = scratchFolder();
  cleanUp.push(() => folder.remove());
  return folder.path;
}

/** The adapters of a demo, with its sandbox on a port of its own in place of the server's. */
async function open(folder = newFolder(), env = {}) {
  const logged = [];
  const config = readConfig({ LINKDESK_DATA_DIR: folder, ...env });
  const runtime = await openRuntime(config, { write: (line) => void logged.push(line) });
  const { sandbox } = runtime.connections.at(-1);
  const served = await serveWithClock(sandbox, Date.now);
  cleanUp.push(() => Promise.all([served.close(), runtime.db.destroy()]));
  const connection = await connectSandbox(sandbox, served.url, new Network(config.network), runtime.inbox);
  return { ...runtime, connections: [connection], folder, logged };
}

async function start(...where) {
  const demo = await open(...where);
  expect(await prepareDemo(demo)).toBeNull();
  return demo;
}

const rows = ({ db }, table) => db.selectFrom(table).selectAll().execute();
const as = (demo, role) => actingAs(demo, actor(role, { email: `${role}@example.com` }));

async function statuses(demo) {
  const [project] = await allProjects(demo);
  const tracked = await trackLinks(demo, project, await rows(demo, "links"));
  return tracked.map(({ link, status, account }) => ({ id: link.id, type: link.type, email: account?.email, status }));
}

test("a new demo has three days of activity in an intact audit log, and every event is marked as a sample", async () => {
  const demo = await start();
  const events = await rows(demo, "events");
  expect(Math.round((Date.now() - events[0].at) / DAY)).toBe(3);
  expect(events.filter(({ reason }) => !reason?.startsWith("Sample"))).toEqual([]);
  expect(
    events.filter(({ outcome }) => !["intent", "ok"].includes(outcome)).map(({ detail }) => JSON.parse(detail).cause),
  ).toEqual(["already_confirmed", "no_account"]);
  expect((await verifyChain(demo.db, demo.dataKey)).value.events).toBe(events.length);
  expect(await rows(demo, "open_intents")).toEqual([]);

  expect((await statuses(demo)).map(({ type, status }) => `${type} ${status.state}`).toSorted()).toEqual([
    "email_change used",
    "invite expired",
    "invite expired",
    "invite pending",
    "invite used",
    "invite used",
    "magiclink expired",
    "magiclink pending",
    "magiclink used",
    "recovery revoked",
    "recovery used",
    "recovery used",
  ]);
});

test("links, revokes, requests and runs are dated like their events", async () => {
  const demo = await start();
  const events = await rows(demo, "events");
  const links = await rows(demo, "links");
  const times = [
    ...links.flatMap((link) => [link.created_at, link.stamp / 1000, link.revoked_at ?? link.created_at]),
    ...(await rows(demo, "approvals")).map(({ asked_at }) => asked_at),
    ...(await rows(demo, "runs")).map(({ created_at }) => created_at),
  ];
  expect(times.filter((time) => !events.some(({ at }) => Math.abs(at - time) < MINUTE))).toEqual([]);
});

test("the samples print nothing, send nothing, store no token and count against no limit", async () => {
  const demo = await open(newFolder(), { LINKDESK_LINKS_PER_HOUR: "1" });
  const sent = [];
  const send = async (message) => (sent.push(message), { ok: true, value: null });
  const connected = { ...demo, realMailer: { send }, webhook: { post: send } };
  expect(await prepareDemo(connected)).toBeNull();
  await beginWebhook(connected);
  await tellWebhook(connected);
  expect([sent, demo.logged, demo.inbox.mails, await rows(demo, "notices")]).toEqual([[], [], [], []]);
  const stored = await Promise.all(
    ["events", "links", "approvals", "run_rows", "settings"].map((each) => rows(demo, each)),
  );
  expect(JSON.stringify(stored, (key, value) => (key === "chain" ? undefined : value))).not.toMatch(
    /\b[\da-f]{56}\b|token=/,
  );
  expect(await rows(demo, "hits")).toEqual([]);
});

test("a restart adds nothing, shows the same statuses, and the waiting request can be approved and used", async () => {
  const first = await start();
  const before = [await rows(first, "events"), await statuses(first)];
  const demo = await start(first.folder);
  expect([await rows(demo, "events"), await statuses(demo)]).toEqual(before);

  const approvals = (await listApprovals(as(demo, "admin"))).value;
  expect(approvals.map(({ state }) => state)).toEqual(["waiting", "declined", "used"]);
  const [{ id, link, reason }] = approvals;
  const request = {
    project: "sandbox",
    type: link.type,
    email: link.email,
    newEmail: link.newEmail,
    redirectTo: "",
    reason,
  };
  expect((await makeLink(as(demo, "support"), request)).ok).toBe(false);
  expect((await answerApproval(as(demo, "admin"), { id, approve: true, answer: "" })).ok).toBe(true);
  expect((await makeLink(as(demo, "support"), request)).value.links).toHaveLength(2);
  await demo.locks.settled();
});

test("a visitor's link is not listed as working after a restart, even if its reason says that it is a sample", async () => {
  const first = await start();
  const request = {
    project: "sandbox",
    type: "invite",
    email: "new@example.com",
    redirectTo: "",
    reason: "Sample: mine",
  };
  const { id } = (await makeLink(as(first, "support"), request)).value;
  const after = await statuses(await start(first.folder));
  expect(after.find((link) => link.id === id).status.usable).toBe(false);
});

test("two starts at once add the samples once, and both show all of them", async () => {
  const one = await open();
  const other = await open(one.folder);
  expect(await Promise.all([prepareDemo(one), prepareDemo(other)])).toEqual([null, null]);
  expect(await statuses(one)).toHaveLength(12);
  expect(await statuses(other)).toEqual(await statuses(one));
});

test("a start that was killed holds up the next one only for a few seconds", async () => {
  const demo = await open();
  await writeSetting(demo.db, "demo_start", String(Date.now() - 4500));
  expect(await prepareDemo(demo)).toBeNull();
  expect(await rows(demo, "links")).toHaveLength(12);
});

test("a demo that already has events keeps them, and gets no samples", async () => {
  const demo = await open();
  await addDemoStaff(demo);
  const before = await rows(demo, "events");
  expect(await prepareDemo(demo)).toBeNull();
  expect(await rows(demo, "events")).toEqual(before);
});

test("a sample that fails is reported, and does not keep the demo from starting", async () => {
  const demo = await open();
  demo.connections[0].sandbox.addSocial("m.hamilton@example.com", "google");
  expect(await prepareDemo(demo)).toContain("m.hamilton@example.com");
  expect((await verifyChain(demo.db, demo.dataKey)).ok).toBe(true);
});

test("a sandbox beside a real project gets no samples", async () => {
  const real = await open(newFolder(), {
    ...projectEnv("http://127.0.0.1:1", (await open()).connections[0].sandbox.key),
    LINKDESK_SANDBOX: "true",
  });
  await expect(prepareDemo(real)).rejects.toThrow("only for the demo");
  expect(await rows(real, "staff")).toEqual([]);
});
