import { expect, test } from "vitest";
import { beginRun } from "@/test/bulk-run";
import { changePair, freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";

const desk = await openDesk({ reader: true });
const { api, gateway, gotrue } = desk;

test("with the database connection, new emails need no question to GoTrue, and every other row is still stopped", async () => {
  const fresh = [freshEmail(), freshEmail()];
  const linked = freshEmail();
  await gotrue.linkIdentity((await api.create()).id, "google", linked);
  const sso = freshEmail();
  await gotrue.addSsoAccount(sso);
  const moving = (await changePair(api, await api.create())).new_email;
  const confirmed = (await api.create()).email;

  const { rows } = await (await beginRun(desk, [...fresh, linked, sso, moving, confirmed])).go();
  const states = rows.toSorted((one, other) => one.position - other.position).map(({ state }) => state);
  expect(states.slice(0, 3)).toEqual(["made", "made", "stopped"]);
  expect(states.slice(4)).toEqual(["stopped", "stopped"]);
  const askedAbout = (email) =>
    gateway.calls.some((call) => call.path === "/admin/users" && JSON.stringify(call).includes(email));
  expect([...fresh, linked, sso, moving, confirmed].map(askedAbout)).toEqual([false, false, true, true, true, true]);
});
