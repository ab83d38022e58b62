import { expect, test } from "vitest";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { redeemTestLink } from "./customer-side";
import { letTimePass, resetSandbox } from "./sandbox-controls";
import { makeTestLink } from "./staff-side";
import { beginTest, deleteTestAccounts } from "./test-accounts";

const desk = await openDesk();
const { api } = desk;
const qa = actor("qa");
const project = { project: "default" };
const begin = async (existing) => (await beginTest(desk.as(qa), { ...project, existing })).value;

test("production is closed to the playground, for admins too, and for a flow already begun", async () => {
  await desk.setPolicy({ production: false });
  const { id } = await begin(true);
  await desk.setPolicy({ production: true });
  const admin = actor("admin");
  const results = [
    await beginTest(desk.as(admin), { ...project, existing: true }),
    await makeTestLink(desk.as(admin), { test: id, type: "recovery" }),
    await deleteTestAccounts(desk.as(admin), project),
  ];
  expect(results.map(({ problem }) => problem.code)).toEqual(Array(3).fill("playground_forbidden"));
});

test("it acts only on accounts that it created, and deletes only those", async () => {
  await desk.setPolicy({ production: false });
  const customer = await api.create();
  const own = await begin(true);
  const adopted = await begin(true);
  const reserved = await begin(false);
  await api.update(adopted.account.id, { email: freshEmail() });
  const squatter = await api.create({ email: reserved.email, email_confirm: false });
  for (const [test, type] of [
    [customer.id, "recovery"],
    [adopted.id, "recovery"],
    [reserved.id, "recovery"],
    [reserved.id, "invite"],
  ]) {
    expect((await makeTestLink(desk.as(qa), { test, type })).problem.code).toBe("no_test_account");
  }
  const [{ ticket }] = (await makeTestLink(desk.as(qa), { test: own.id, type: "recovery" })).value.links;
  expect((await redeemTestLink(desk.as(qa), { test: (await begin(true)).id, ticket })).ok).toBe(false);
  expect([
    (await resetSandbox(desk.as(qa), project)).problem.code,
    (await letTimePass(desk.as(qa), { test: own.id })).problem.code,
  ]).toEqual(["sandbox_only", "sandbox_only"]);

  await deleteTestAccounts(desk.as(qa), project);
  const left = await Promise.all(
    [customer, adopted.account, squatter, own.account].map(async ({ id }) => (await api.user(id)).id === id),
  );
  expect(left).toEqual([true, true, true, false]);
});
