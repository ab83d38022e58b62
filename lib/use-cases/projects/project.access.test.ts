import { expect, test } from "vitest";
import { actor, openDesk } from "@/test/desk";
import { barredFrom, openProject } from "./project";

const desk = await openDesk({ env: { LINKDESK_SANDBOX: "true" } });

test.each([
  ["support", null, "production", undefined],
  ["support", ["blog", "shop"], "production", undefined],
  ["support", ["blog"], "production", "project_forbidden"],
  ["support", [], "staging", "project_forbidden"],
  ["support", null, "unconfirmed", "policy_unconfirmed"],
  ["qa", null, "staging", undefined],
  ["qa", ["shop"], "production", "project_forbidden"],
  ["admin", ["blog"], "unconfirmed", undefined],
])("%s limited to %j, at the %s project shop: %s", (role, projects, state, code) => {
  const project = { id: "shop", confirmed: state !== "unconfirmed", policy: { production: state === "production" } };
  expect(barredFrom(actor(role, { projects }), project)?.code).toBe(code);
});

test("the project that opens is the one asked for", async () => {
  for (const id of ["default", "sandbox"]) expect((await openProject(desk.as(actor("support")), id)).value.id).toBe(id);
});

test.each([
  ["qa", "default", "project_forbidden"],
  ["admin", "gone", "project_unknown"],
])("%s is refused the project %s, and the refusal is logged", async (role, project, code) => {
  expect((await openProject(desk.as(actor(role)), project)).problem.code).toBe(code);
  expect(await desk.db.selectFrom("events").selectAll().orderBy("seq", "desc").executeTakeFirst()).toMatchObject({
    action: "access.refuse",
    outcome: "refused",
    staff: actor(role).email,
    project,
  });
});
