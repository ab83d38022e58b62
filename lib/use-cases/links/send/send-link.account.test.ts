import { afterAll, expect, test } from "vitest";
import { listLinks } from "@/lib/use-cases/links/track/list-links";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";
import { sendLink } from "./send-link";

const smtp = await startSmtp();
afterAll(() => smtp.close());

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: smtp.env });
  const { api, gateway } = desk;
  const codeOf = async (link) => (await sendLink(desk.as(actor("admin")), link)).problem?.code;

  test.each([
    ["address_moved", (id) => api.update(id, { email: freshEmail() })],
    ["banned", (id) => api.update(id, { ban_duration: "1h" })],
    ["deleted", (id) => api.call("DELETE", `/admin/users/${id}`, { should_soft_delete: false })],
    ["account_unchecked", () => gateway.intercept(Boolean, () => answer(502, "Bad Gateway"))],
  ])("nothing is mailed once the account is not as it was: %s", async (code, change) => {
    const { id, email } = await api.create();
    const { links } = await desk.made("recovery", email);
    await change(id);
    expect([await codeOf(links[0]), smtp.to(email)]).toEqual([code, []]);
    expect((await desk.events(email)).at(-1)).toMatchObject({ action: "link.send", outcome: "refused" });
  });

  test("a list tells the link that was mailed from one that was not, and the new email finds the mail", async () => {
    const { id, email } = await api.create();
    const newEmail = freshEmail();
    const reset = await desk.made("recovery", email);
    const change = await desk.made("email_change", email, { newEmail });
    await codeOf(change.links[1]);
    await api.update(id, { ban_duration: "1h" });
    expect(await codeOf(reset.links[0])).toBe("banned");
    const { links } = (await listLinks(desk.as(actor("admin")), { project: "default", account: id })).value;
    expect(links.map(({ type, mailed }) => `${type} ${mailed}`)).toEqual(["email_change true", "recovery false"]);
    const found = await queryEvents(desk, { q: newEmail }, null, 10);
    expect(found.map(({ action }) => action)).toEqual(["link.send", "link.email_change"]);
  });

  test("each half of an email change goes to its own email, until the account moves elsewhere", async () => {
    const { id, email } = await api.create();
    const newEmail = freshEmail();
    const { links } = await desk.made("email_change", email, { newEmail });
    for (const link of links) expect(await codeOf(link)).toBeUndefined();
    await api.update(id, { email: freshEmail() });
    for (const link of links) expect(await codeOf(link)).toBe("address_moved");
    expect([smtp.to(email).length, smtp.to(newEmail).length]).toEqual([1, 1]);
  });
});
