import { expect, test } from "vitest";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { listLinks } from "./list-links";

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const listed = async (email) =>
    (await listLinks(desk.as(actor("admin")), { project: "default", email })).value.links.map(({ id }) => id);
  const found = async (query, role = "admin") =>
    (await listLinks(desk.as(actor(role)), { project: "default", ...query })).value.links.map(({ id }) => id);
  const logged = async (filters, projects = null) =>
    (await queryEvents(desk, filters, projects, 10)).map(({ seq }) => seq);

  test("an email change is found by either email, among the links and in the history", async () => {
    const { email } = await desk.api.create();
    const newEmail = freshEmail("new");
    const change = await desk.made("email_change", email, { newEmail });
    const reset = await desk.made("recovery", email);

    expect([await listed(email), await logged({ account: email })]).toEqual(Array(2).fill([reset.id, change.id]));
    expect([await listed(newEmail), await logged({ account: newEmail })]).toEqual(Array(2).fill([change.id]));
    expect(await logged({ account: newEmail, type: "recovery" })).toEqual([]);
    expect(await logged({ account: newEmail }, ["another"])).toEqual([]);
    for (const q of [newEmail, change.account.id])
      expect([await found({ q }), await logged({ q })].map((ids) => ids.at(-1))).toEqual([change.id, change.id]);
  });

  test("a search keeps to the project and shows no protected account", async () => {
    const { email } = await desk.api.create();
    const { id } = await desk.made("recovery", email, { reason: "case 9001" });
    expect(await found({ q: "9001" }, "support")).toEqual([id]);
    await desk.setPolicy({ protectedAddresses: [email] });
    expect([await found({ q: "9001" }, "support"), await found({ q: "9001" })]).toEqual([[], [id]]);
    await desk.db.updateTable("links").set({ project: "another" }).where("id", "=", id).execute();
    expect(await found({ q: "9001" })).toEqual([]);
  });

  test("while GoTrue is down, a status filter hides no link that may have it", async () => {
    const { id } = await desk.made("invite", freshEmail());
    await desk.gateway.close();
    expect(await found({ status: "pending" })).toContain(id);
  });

  test("a status is found beyond the first page of links", async () => {
    const used = await desk.made("invite", freshEmail(), {}, actor("support"));
    await desk.open(used.links[0]);
    for (let more = 0; more < 21; more++) await desk.made("invite", freshEmail());
    expect([await found({ status: "accepted" }), await found({ mine: "1" }, "support")]).toEqual([
      [used.id],
      [used.id],
    ]);
  });
});
