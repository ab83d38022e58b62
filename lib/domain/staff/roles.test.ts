import { expect, test } from "vitest";
import { homeOf, may, projectsOf, ROLES, storedProjects } from "./roles";

test.each([
  ["self", "support qa auditor admin"],
  ["accounts.find", "support qa admin"],
  ["links.make", "support qa admin"],
  ["links.send", "support qa admin"],
  ["links.revoke", "support qa admin"],
  ["playground.use", "qa admin"],
  ["history.read", "auditor admin"],
  ["accounts.restore", "admin"],
  ["accounts.protected", "admin"],
  ["accounts.set_password", "admin"],
  ["accounts.move", "admin"],
  ["links.any_type", "admin"],
  ["links.always_see", "admin"],
  ["projects.all", "admin"],
  ["projects.production", "support auditor admin"],
  ["approvals.answer", "admin"],
  ["tokens.manage", "admin"],
  ["bulk.run", "admin"],
  ["policy.edit", "admin"],
  ["staff.manage", "admin"],
])("%s is for %s", (permission, roles) => {
  expect(ROLES.filter((role) => may(role, permission))).toEqual(roles.split(" "));
});

test("an auditor starts at History, and everyone else at the Desk page", () => {
  expect(["support", "qa", "auditor", "admin"].map(homeOf)).toEqual(["/", "/", "/history", "/"]);
});

test.each([
  ["support", ["shop"], ["shop"]],
  ["auditor", [], []],
  ["admin", ["shop"], null],
])("a %s limited to %j is kept to %j", (role, asked, kept) => {
  expect(projectsOf({ projects: storedProjects(role, asked) })).toEqual(kept);
});

test("no limit is stored as none", () => {
  expect([storedProjects("qa"), storedProjects("qa", null)]).toEqual([null, null]);
});
