import { describe, expect, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { searchAccounts } from "@/lib/use-cases/accounts/search";
import { viewAccount } from "@/lib/use-cases/accounts/view-account";
import { bindPolicies } from "@/lib/use-cases/projects/bind-policies";
import { allProjects } from "@/lib/use-cases/projects/project";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { policyVersion, savePolicy } from "@/lib/use-cases/settings/save-policy";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer, isSearch } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";

const support = actor("support");

describe("who may generate which link", async () => {
  const desk = await openDesk({ env: (await startSmtp()).env });
  const { api, gateway } = desk;
  const verdict = async (type, email, more = {}, by = support) =>
    (await desk.stopped(type, email, more, by))?.code ?? "ok";

  test("support cannot change emails until the policy allows both links and makes them send-only", async () => {
    const { email } = await api.create();
    const more = { newEmail: freshEmail() };
    for (const type of ["email_change", "email_change_current", "email_change_new"])
      expect(await verdict(type, email, more)).toBe("type_not_allowed");
    await desk.setPolicy({ supportTypes: ["email_change_new"] });
    expect([await verdict("email_change", email, more), await verdict("recovery", email)]).toEqual([
      "type_not_allowed",
      "type_not_allowed",
    ]);
    expect(gateway.calls).toEqual([]);
    await desk.setPolicy({ supportTypes: ["email_change_current", "email_change_new"], sendOnly: true });
    expect(await verdict("email_change", email, more)).toBe("ok");
  });

  test("production needs a reason and keeps qa out; a limit to projects holds", async () => {
    const { email } = await api.create();
    expect(await desk.stopped("recovery", email, { reason: " . " })).toMatchObject({
      code: "reason_required",
      field: "reason",
    });
    expect(await verdict("recovery", email, {}, actor("qa"))).toBe("project_forbidden");
    await desk.setPolicy({ production: false });
    expect(await verdict("recovery", email, { reason: "" }, actor("qa"))).toBe("ok");
    expect(await verdict("recovery", email, {}, actor("support", { projects: ["staging"] }))).toBe("project_forbidden");
    expect(
      await desk.db.selectFrom("events").select("staff").where("action", "=", "access.refuse").execute(),
    ).toHaveLength(2);
  });

  test.each([
    "Owner <OWNER@example.com>",
    "owner+tag@example.com",
    "a@vip.example.com",
    "a@eu.vip.example.com",
    "a@BÜCHER.example",
    "colleague@example.com",
  ])("%s is protected, also as a new email, before GoTrue is asked", async (address) => {
    await addStaff(desk.as(TERMINAL), { email: "colleague@example.com", role: "auditor" });
    await desk.setPolicy({
      supportTypes: [...LINK_TYPES],
      protectedAddresses: ["owner@example.com"],
      protectedDomains: ["vip.example.com", "xn--bcher-kva.example"],
    });
    expect([
      await verdict("invite", address),
      await verdict("email_change", freshEmail(), { newEmail: address }),
    ]).toEqual(["protected", "protected"]);
    expect(gateway.calls).toEqual([]);
    expect(await verdict("recovery", "a@notvip.example.com")).toBe("no_account");
  });

  test("app_metadata protects by id, in the reply, and when the search is down, but not from admins", async () => {
    const { email, id } = await api.create({
      app_metadata: { org: { roles: ["billing", "Owner"] } },
      user_metadata: { full_name: "Test Owner" },
    });
    await desk.setPolicy({ supportTypes: [...LINK_TYPES], protectedMetadata: ["org.roles=owner"] });
    expect((await viewAccount(desk.as(support), { project: "default", id })).problem.code).toBe("protected");
    expect((await searchAccounts(desk.as(support), { project: "default", q: id })).value).toMatchObject([
      { name: null },
    ]);
    expect(await verdict("recovery", email, { accountId: id })).toBe("protected");

    gateway.intercept(isSearch, () => answer(500, {}));
    await desk.setPolicy({ sendOnly: true });
    expect(await verdict("email_change", email, { newEmail: freshEmail() })).toBe("protection_unchecked");
    expect(gateway.linkCalls()).toEqual([]);
    expect(await verdict("magiclink", email)).toBe("protected");
    expect((await desk.events(email)).at(-1).outcome).toBe("withheld");
    expect(await verdict("recovery", email, {}, actor("admin"))).toBe("ok");
  });

  test("a page opened before the policy changed cannot save over it; the audit log names what was removed", async () => {
    await desk.setPolicy({ protectedAddresses: ["one@example.com", "two@example.com"] });
    const basis = policyVersion((await allProjects(desk))[0]);
    await desk.setPolicy({ protectedAddresses: ["one@example.com"] });
    expect(desk.logged.at(-1)).toContain("removed two@example.com");
    expect(
      (await savePolicy(desk.as(actor("admin")), { project: "default", basis, production: false })).problem.code,
    ).toBe("policy_stale");
  });

  test("an unconfirmed policy's hosts get no token", async () => {
    const policy = JSON.stringify({
      confirmRoute: "https://staging.example.com/confirm",
      continuePageUrl: "https://staging.example.com/c.html",
    });
    await desk.db
      .insertInto("policies")
      .values({ project: "default", auth_url: "https://staging.example.com/auth/v1", policy })
      .execute();
    expect(JSON.stringify((await desk.made("invite", freshEmail())).links[0].secrets)).not.toContain("staging");
  });

  test.each([
    ["URL", { project: "default", auth_url: "https://staging.example.com/auth/v1" }],
    ["name", { project: "staging", auth_url: gateway.url }],
    ["name and URL", { project: "staging", auth_url: "https://staging.example.com/auth/v1" }],
  ])("after a change of %s only admins get in, until one saves the policy", async (_, saved) => {
    const { email } = await api.create();
    await desk.db
      .insertInto("policies")
      .values({ ...saved, policy: '{"production": false}' })
      .execute();
    await bindPolicies(desk);
    expect([await verdict("recovery", email), await verdict("recovery", email, {}, actor("admin"))]).toEqual([
      "policy_unconfirmed",
      "ok",
    ]);
    expect((await allProjects(desk))[0].policy.production).toBe(true);
    await desk.setPolicy({});
    expect([await verdict("recovery", email), await verdict("recovery", email, {}, actor("qa"))]).toEqual([
      "ok",
      "project_forbidden",
    ]);
  });
});

describeEachEngine("rate limits on %s", async (engine) => {
  const desk = await openDesk({
    engine,
    env: { LINKDESK_LINKS_PER_HOUR: "3", LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR: "2" },
  });

  test("a staff member's holds for requests sent at once, and says when to try again", async () => {
    const results = await Promise.all(Array.from({ length: 6 }, () => desk.make("invite", freshEmail())));
    expect(results.flatMap(({ problem }) => problem?.message ?? [])).toEqual(
      Array(3).fill("You have generated 3 links within an hour, which is the limit. Try again in 60 minutes."),
    );
    expect(desk.gateway.linkCalls()).toHaveLength(3);
  });

  test("an account's holds across staff", async () => {
    const { email, id } = await desk.api.create();
    for (const staff of ["one", "two"]) await desk.made("recovery", email, {}, actor("support", { id: staff }));
    expect((await desk.stopped("magiclink", email, {}, support)).message).toMatch(/^This account has had 2 links/);
    expect((await desk.events(email)).at(-1)).toMatchObject({ outcome: "refused", detail: '{"cause":"rate_limited"}' });
    const reset = {
      project: "default",
      accountId: id,
      reason: "taken over",
      factorIds: [],
      forceReset: true,
      redirectTo: "",
    };
    expect((await restoreAccess(desk.as(actor("admin", { id: "three" })), reset)).value.made).not.toBeNull();
  });
});
