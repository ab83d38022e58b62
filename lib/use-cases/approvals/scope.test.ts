import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { allProjects } from "@/lib/use-cases/projects/project";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { policyVersion, savePolicy } from "@/lib/use-cases/settings/save-policy";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { addAdmins, answer, approved, ask, FIRST, linkRequest, SECOND, shownFor } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { isLinkCall, startGateway } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";
import { askForSealed } from "./ask-approval";
import { listApprovals, listOwnApprovals } from "./list-approvals";

const desk = await openDesk({ env: (await startSmtp()).env });
const { api } = desk;
beforeAll(() => addAdmins(desk));
let agents = 0;
const agent = () => actor("support", { id: `agent-${++agents}`, email: `agent${agents}@staff.example.com` });

async function approveStop({ steps }) {
  const asked = await askForSealed(desk.as(FIRST), { sealed: steps[0].wish.sealed, reason: "ticket 4821" });
  const shown = await shownFor(desk, asked.value);
  await answer(desk, asked.value);
  return shown;
}

describe("the approver", () => {
  test("is shown every protection of the account and of its new email, and the requester none", async () => {
    const { email } = await api.create({ role: "service_role", app_metadata: { tier: "vip", plan: "gold" } });
    await desk.setPolicy({
      protectedAddresses: [email, "boss*@corp.example.com"],
      protectedDomains: ["corp.example.com"],
      protectedMetadata: ["tier=vip", "plan=gold", "plan=free"],
    });
    const by = agent();
    const asked = (await ask(desk, by, "email_change", email, { newEmail: "boss@corp.example.com" })).value;
    expect((await shownFor(desk, asked)).filter((line) => line.includes("is protected"))).toEqual([
      `${email} is protected: it is on the list of protected addresses.`,
      "boss@corp.example.com is protected: it matches boss*@corp.example.com.",
      "boss@corp.example.com is protected: it is in the domain corp.example.com.",
      expect.stringContaining("the database role service_role"),
      expect.stringContaining("tier=vip"),
      expect.stringContaining("plan=gold"),
    ]);
    expect(JSON.stringify([asked, await listOwnApprovals(desk.as(by))])).not.toMatch(/service_role|vip/);
  });

  test.each([
    ["magiclink", {}, /signed in as .* and can set a new password.* can use it themselves/],
    ["recovery", {}, /signed in as .* and can set a new password.* can use it themselves/],
    ["invite", {}, /signed in as .* confirms the email, without proof/],
    ["signup", { password: "chosen by staff" }, /chooses the account’s password/],
    ["email_change", {}, /belongs to whoever has the mailbox.* can complete the change themselves/],
    [
      "email_change_current",
      {},
      /belongs to whoever has the mailbox.* With a link for the new email, they can complete/,
    ],
    ["email_change_new", {}, /One link is enough to change the email .* with no confirmation from/],
    ["email_change", { lostMailbox: true }, /old mailbox is lost.* One link is enough to change the email/],
  ])("reads the worst that %s %j can do", async (type, more, worst) => {
    await desk.setPolicy({ supportTypes: [] });
    const email = ["invite", "signup"].includes(type) ? freshEmail() : (await api.create()).email;
    const asked = await ask(desk, agent(), type, email, { newEmail: freshEmail(), ...more });
    const shown = (await shownFor(desk, asked.value)).join(" ");
    expect(shown).toMatch(worst);
    expect(shown).not.toContain("The email does not change until");
    expect(shown.includes("One link is enough")).toBe(String(worst).includes("One link is enough"));
  });

  test("alone can list other people's requests", async () => {
    await desk.setPolicy({ supportTypes: [] });
    const other = agent();
    await ask(desk, agent(), "recovery", (await api.create()).email);
    expect((await listApprovals(desk.as(other))).problem.code).toBe("forbidden");
    expect((await listOwnApprovals(desk.as(other))).value).toEqual([]);
  });
});

describe("a link's approval", () => {
  test.each([
    ["a database role", ({ id }) => api.update(id, { role: "service_role" })],
    ["app metadata", ({ id }) => api.update(id, { app_metadata: { tier: "vip" } })],
    ["a domain", () => desk.setPolicy({ protectedDomains: ["example.com"] })],
    ["a place on the staff", ({ email }) => addStaff(desk.as(TERMINAL), { email, role: "qa" })],
  ])("does not lift a protection by %s that came after it, until it is asked for again", async (_, protect) => {
    const user = await api.create();
    const by = agent();
    await desk.setPolicy({ protectedAddresses: [user.email], protectedMetadata: ["tier=vip"] });
    await approved(desk, by, "recovery", user.email);
    await protect(user);
    expect(await desk.stopped("recovery", user.email, {}, by)).toMatchObject({
      code: "approval_outgrown",
      steps: [{ do: "ask" }],
    });
    expect(desk.gateway.linkCalls()).toEqual([]);
    expect((await approved(desk, by, "recovery", user.email)).state).toBe("waiting");
    expect((await desk.make("recovery", user.email, {}, by)).ok).toBe(true);
  });

  test("withholds the link where a protection shows only in Supabase's reply", async () => {
    const { id, email } = await api.create();
    const by = agent();
    await desk.setPolicy({ protectedAddresses: [email] });
    await approved(desk, by, "recovery", email);
    desk.gateway.intercept(isLinkCall, (pass) => api.update(id, { role: "service_role" }).then(pass));
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("approval_outgrown");
    expect((await desk.events(email)).at(-1).outcome).toBe("withheld");
  });

  test("that was given for a mailed link does not show that link, and one that has become safer still serves", async () => {
    const { email } = await api.create();
    const by = agent();
    await desk.setPolicy({ protectedAddresses: [email], sendOnly: true });
    await approved(desk, by, "recovery", email);
    await desk.setPolicy({ sendOnly: false });
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("approval_outgrown");
    await approved(desk, by, "recovery", email);
    await desk.setPolicy({ sendOnly: true });
    expect((await desk.made("recovery", email, {}, by)).links[0].secrets).toBeNull();
  });

  test("for an email without an account does not serve one that has been created since", async () => {
    const email = freshEmail();
    const by = agent();
    await desk.setPolicy({ supportTypes: [] });
    await approved(desk, by, "invite", email);
    await api.create({ email, email_confirm: false });
    expect((await desk.stopped("invite", email, {}, by)).code).toBe("approval_other_account");
  });

  test("covers its user metadata", async () => {
    const email = freshEmail();
    const by = agent();
    await desk.setPolicy({ supportTypes: [] });
    await approved(desk, by, "invite", email, { metadata: '{"plan": "free"}' });
    for (const metadata of ['{"plan": "gold"}', ""])
      expect((await desk.stopped("invite", email, { metadata }, by)).code).toBe("type_not_allowed");
    expect((await desk.make("invite", email, { metadata: '{"plan":"free"}' }, by)).ok).toBe(true);
  });

  test("serves neither another project on its server, nor its project's name on another server", async () => {
    const { email } = await api.create();
    const by = agent();
    const elsewhere = await startGateway(desk.gotrue.url);
    onTestFinished(() => elsewhere.close());
    const { SUPABASE_AUTH_URL, SUPABASE_SERVICE_ROLE_KEY, ...common } = desk.settings;
    const twin = {
      LINKDESK_PROJECTS: "twin",
      TWIN_SUPABASE_AUTH_URL: SUPABASE_AUTH_URL,
      TWIN_SUPABASE_SERVICE_ROLE_KEY: SUPABASE_SERVICE_ROLE_KEY,
    };
    await desk.setPolicy({ supportTypes: [] });
    await approved(desk, by, "recovery", email);
    for (const settings of [
      { ...common, ...twin },
      { ...desk.settings, SUPABASE_AUTH_URL: elsewhere.url },
    ]) {
      const other = await openAgain(settings);
      onTestFinished(() => other.db.destroy());
      const [project] = await allProjects(other);
      await savePolicy(other.as(FIRST), { project: project.id, basis: policyVersion(project), supportTypes: [] });
      const made = await makeLink(other.as(by), linkRequest("recovery", email, { project: project.id }));
      expect(made.problem.code).toBe("type_not_allowed");
    }
  });
});

describe("a restore's approval", () => {
  const restore = (accountId, more) =>
    restoreAccess(desk.as(FIRST), {
      project: "default",
      accountId,
      reason: "4821",
      liftBan: false,
      factorIds: [],
      forceReset: true,
      redirectTo: "",
      ...more,
    });

  test("says what the reset gives the requester, and stops once the account has become protected", async () => {
    const { id, email } = await api.create();
    await desk.setPolicy({ adminsNeedApproval: true });
    expect((await approveStop((await restore(id)).problem)).join(" ")).toContain(`signs them in as ${email}`);
    await api.update(id, { role: "service_role" });
    const { problem } = await restore(id);
    expect(problem.code).toBe("approval_outgrown");
    expect((await api.signIn(email)).status).toBe(200);
    expect((await approveStop(problem)).join(" ")).toContain("service_role");
    expect((await restore(id)).value.made.links).toHaveLength(1);
  });

  test("cannot be asked for with a secret in its redirect, which would be stored", async () => {
    await desk.setPolicy({ adminsNeedApproval: true });
    const { problem } = await restore((await api.create()).id, { redirectTo: "/x?password=hunter2-horse" });
    expect(problem).toMatchObject({ code: "invalid_input", field: "redirectTo" });
  });

  test("serves no other account, also none that has taken over the email", async () => {
    const { id, email } = await api.create();
    await desk.setPolicy({ adminsNeedApproval: true });
    await approveStop((await restore(id)).problem);
    expect((await restore((await api.create()).id)).problem.code).toBe("approval_needed");
    await api.update(id, { email: freshEmail(), email_confirm: true });
    expect((await restore(id)).problem.code).toBe("approval_needed");
    expect((await restore((await api.create({ email })).id)).problem.code).toBe("approval_needed");
  });
});

test("a token's approval covers its name and its limits", async () => {
  await desk.setPolicy({ adminsNeedApproval: true });
  const add = (more) =>
    addToken(desk.as(FIRST), { name: "mover", project: "default", types: ["email_change_new"], days: 1, ...more });
  expect((await approveStop((await add()).problem)).join()).toContain("can change the email of any account");
  for (const more of [{ name: "other" }, { days: 700 }, { perHour: 5 }])
    expect((await add(more)).problem.code).toBe("approval_needed");
  expect((await add()).ok).toBe(true);
  expect((await add({ name: "again" })).problem.code).toBe("approval_needed");
});

test("a token for email changes does not slip past the switching on of approvals", async () => {
  // Queued first, so that it commits after the request for the token has read the policy, and before it writes.
  const row = { project: "default", auth_url: desk.settings.SUPABASE_AUTH_URL, policy: '{"adminsNeedApproval":true}' };
  const switched = desk.auditLog.write((trx) => trx.insertInto("policies").values(row).execute());
  const added = await addToken(desk.as(FIRST), { name: "late", project: "default", types: ["email_change_new"] });
  await switched;
  expect(added.problem.code).toBe("policy_stale");
});

describe("a request for approval", () => {
  const LINK = `https://app.example.com/auth/confirm?token_hash=${"ab".repeat(28)}`;

  test.each([
    ["a link", { metadata: JSON.stringify({ note: `see ${LINK}` }) }],
    ["a link as a name", { metadata: JSON.stringify({ [LINK]: true }) }],
    ["a link in a list", { metadata: JSON.stringify({ a: [{ b: [LINK] }] }) }],
    ["a named password", { metadata: '{"temp_password": "hunter2"}' }],
    ["a named code", { metadata: '{"otp": 482913}' }],
    ["the link's own password", { metadata: '{"note": "use correct horse 9"}' }],
    ["a password in its redirect", { redirectTo: "https://ada:hunter2@app.example.com/" }],
  ])("is refused, and stored nowhere, if it holds %s", async (_, more) => {
    await desk.setPolicy({ supportTypes: [] });
    const asked = await ask(desk, agent(), "signup", freshEmail(), { password: "correct horse 9", ...more });
    expect(asked.problem).toMatchObject({
      field: Object.keys(more)[0],
      message: expect.stringContaining("are stored"),
    });
    const stored = await desk.db.selectFrom("approvals").selectAll().execute();
    expect(JSON.stringify([stored, desk.logged])).not.toMatch(/(ab){28}|hunter2|"otp|correct horse/);
  });

  test("may hold ordinary metadata", async () => {
    await desk.setPolicy({ supportTypes: [] });
    const metadata = JSON.stringify({
      full_name: "Ada",
      postal_code: "10115",
      avatar_url: "https://example.com/a.png",
      org_id: crypto.randomUUID(),
      mfa_enabled: true,
    });
    expect((await ask(desk, agent(), "invite", freshEmail(), { metadata })).ok).toBe(true);
  });

  test("that is refused is in the audit log, but cannot flood it", async () => {
    const { email } = await api.create();
    const by = agent();
    for (let tries = 0; tries < 25; tries++) await ask(desk, by, "recovery", email);
    await ask(desk, by, "email_change", email, { newEmail: freshEmail(), reason: "" });
    const causes = (await desk.events(email)).map(({ action, outcome, staff, detail }) =>
      [action, outcome, staff, JSON.parse(detail).cause].join(" "),
    );
    expect(causes).toEqual([
      ...Array(20).fill(`approval.ask refused ${by.email} approval_needless`),
      `approval.ask refused ${by.email} reason_required`,
    ]);
    await askForSealed(desk.as(SECOND), { sealed: "made up", reason: "4821" });
    expect(JSON.parse(desk.logged.at(-1))).toMatchObject({
      action: "approval.ask",
      outcome: "refused",
      staff: SECOND.email,
    });
  });
});
