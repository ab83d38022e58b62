import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { writeSetting } from "@/lib/adapters/store/settings";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { HOUR, MINUTE } from "@/lib/domain/text/time";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { guard } from "./guard";
import { endSession, endSessionsOf, openSession } from "./sessions";

const desk = await openDesk();
const ip = "192.0.2.7";
const asks = (sessionId, permission = "self", active = true) => guard(desk, { sessionId, ip, active }, permission);
function configure(changes) {
  const { config } = desk;
  desk.config = { ...config, ...changes };
  onTestFinished(() => void (desk.config = config));
}
const codeOf = async (...request) => (await asks(...request)).problem?.code ?? "ok";
const later = (ms) => vi.setSystemTime(Date.now() + ms);
const eventsBy = (email) => desk.db.selectFrom("events").selectAll().where("staff", "=", email).execute();
const rowOf = (email) => desk.db.selectFrom("staff").selectAll().where("email", "=", email).executeTakeFirst();
const change = (id, values) => desk.db.updateTable("staff").set(values).where("id", "=", id).execute();

async function signedIn({ method = "password", projects = null } = {}) {
  later(0);
  const email = freshEmail("staff");
  await addStaff(desk.as(TERMINAL), { email, role: "support", projects });
  const { id } = await rowOf(email);
  return { id, email, session: await openSession(desk.db, id, method) };
}

afterEach(() => vi.useRealTimers());

test("a session stands for its own staff member, and nothing else stands for anyone", async () => {
  const colleague = await signedIn();
  later(MINUTE);
  const { id, email, session } = await signedIn({ projects: ["default"] });
  expect((await asks(session)).value).toEqual({ id, email, role: "support", projects: ["default"], ip });
  expect((await rowOf(email)).last_sign_in_at).toBe(Date.now());
  expect((await rowOf(colleague.email)).last_sign_in_at).toBe(Date.now() - MINUTE);
  for (const other of [undefined, "", `${session}x`]) expect(await codeOf(other)).toBe("signed_out");
});

test("a role is refused what it may not do, which is logged; a new role or disabling counts at once", async () => {
  const { id, email, session } = await signedIn();
  expect(await codeOf(session, "staff.manage")).toBe("forbidden");
  const [refusal] = await eventsBy(email);
  expect(refusal).toMatchObject({ action: "access.refuse", outcome: "refused", ip });
  expect(JSON.parse(refusal.detail)).toEqual({ permission: "staff.manage", cause: "forbidden" });
  await change(id, { role: "admin" });
  expect(await codeOf(session, "staff.manage")).toBe("ok");
  await change(id, { disabled_at: Date.now() });
  expect(await codeOf(session)).toBe("signed_out");
});

test.each([
  [true, "password", null, "links.make", "enrolment_needed"],
  [true, "password", null, "self", "ok"],
  [true, "password", "sealed", "links.make", "ok"],
  [true, "oidc", null, "links.make", "ok"],
  [false, "password", null, "links.make", "ok"],
])("authenticator required %s, by %s, secret %s: %s is %s", async (requireTotp, method, secret, permission, result) => {
  configure({ requireTotp });
  const { id, session } = await signedIn({ method });
  await change(id, { totp_secret: secret });
  expect(await codeOf(session, permission)).toBe(result);
});

test("while passwords are off, only a company sign-in's session counts", async () => {
  const byPassword = await signedIn();
  const byCompany = await signedIn({ method: "oidc" });
  configure({ oidc: {} });
  await writeSetting(desk.db, "passwords_off", "true");
  expect([await codeOf(byPassword.session), await codeOf(byCompany.session)]).toEqual(["signed_out", "ok"]);
});

test("a session ends after an idle hour, which neither background reads nor others' work put off", async () => {
  const idle = await signedIn();
  const busy = await signedIn();
  later(HOUR - 1);
  expect([await codeOf(idle.session, "self", false), await codeOf(busy.session)]).toEqual(["ok", "ok"]);
  later(1);
  expect([await codeOf(idle.session), await codeOf(busy.session)]).toEqual(["signed_out", "ok"]);
});

test("requests within a minute cost the store no write", async () => {
  const { id, session } = await signedIn();
  const opened = Date.now();
  later(MINUTE);
  expect(await codeOf(session)).toBe("ok");
  const stored = await desk.db.selectFrom("sessions").selectAll().where("staff_id", "=", id).execute();
  expect(stored).toMatchObject([{ last_seen_at: opened }]);
});

test("a busy session ends after twelve hours", async () => {
  const { session } = await signedIn();
  for (let turn = 1; turn <= 24; turn++) {
    later(30 * MINUTE);
    expect(await codeOf(session)).toBe(turn < 24 ? "ok" : "signed_out");
  }
});

test("signing out ends that session alone, and is logged once", async () => {
  await signedIn();
  const { id, email, session } = await signedIn();
  const other = await openSession(desk.db, id, "password");
  await endSession(desk, session, ip);
  await endSession(desk, session, ip);
  expect([await codeOf(session), await codeOf(other)]).toEqual(["signed_out", "ok"]);
  expect(await eventsBy(email)).toMatchObject([{ action: "staff.sign_out", outcome: "ok", ip }]);
});

test("ending someone's sessions spares the one named, and everyone else's", async () => {
  const { id, session } = await signedIn();
  const colleague = await signedIn();
  const sessions = [session, await openSession(desk.db, id, "password"), colleague.session];
  const results = () => Promise.all(sessions.map((each) => codeOf(each)));
  await endSessionsOf(desk.db, id, session);
  expect(await results()).toEqual(["ok", "signed_out", "ok"]);
  await endSessionsOf(desk.db, id);
  expect(await results()).toEqual(["signed_out", "signed_out", "ok"]);
});
