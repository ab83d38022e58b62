import { afterAll, describe, expect, test } from "vitest";
import { sendLink } from "@/lib/use-cases/links/send/send-link";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";
import { openLink } from "./open-link";
import { revokeLink } from "./revoke-link";
import { setEarlyExpiry } from "./early-expiry";

const smtp = await startSmtp();
const desk = await openDesk({ env: smtp.env });
const admin = actor("admin");
const support = actor("support");
const opens = async (by, { id }) => (await openLink(desk.as(by), id, "link.revoke")).problem?.code ?? "ok";
afterAll(() => smtp.close());

async function invited() {
  const email = freshEmail();
  const link = await desk.made("invite", email, {}, support);
  return { email, link, accountId: (await desk.events(email)).at(-1).account_id };
}

describe.each([
  ["send", (by, { links }) => sendLink(desk.as(by), links[0])],
  ["revoke", (by, { id }) => revokeLink(desk.as(by), { id })],
  ["shorten", (by, { id }) => setEarlyExpiry(desk.as(by), { id, minutes: 5 })],
])("%s", (_, act) => {
  test("is refused to the link's maker once they have lost its project", async () => {
    const { email, link } = await invited();
    const before = await desk.events(email);
    await desk.gateway.reset();
    for (const lost of [{ projects: ["elsewhere"] }, { role: "qa" }])
      expect((await act({ ...support, ...lost }, link)).problem?.code).toBe("project_forbidden");
    expect([desk.gateway.calls, smtp.to(email), await desk.events(email)]).toEqual([[], [], before]);
    expect((await act({ ...support, projects: ["default"] }, link)).ok).toBe(true);
  });
});

test("a link that Linkdesk never generated is not found", async () => {
  expect(await opens(admin, { id: 987_654 })).toBe("link_not_found");
});

test("a type that is kept for admins opens only for them, and the refusal names the link", async () => {
  const { email, link, accountId } = await invited();
  await desk.setPolicy({ supportTypes: ["recovery"] });
  expect([await opens(admin, link), await opens(support, link)]).toEqual(["ok", "type_not_allowed"]);
  const event = (await desk.events(email)).at(-1);
  expect(event).toMatchObject({ action: "link.revoke", outcome: "refused", project: "default", account_id: accountId });
  expect(JSON.parse(event.detail)).toEqual({ link: link.id, type: "invite", cause: "type_not_allowed" });
});

test("a link opens only for admins once its account is protected, or cannot be shown not to be", async () => {
  const { link, accountId } = await invited();
  await desk.setPolicy({ protectedMetadata: ["provider=email"] });
  expect([await opens(admin, link), await opens(support, link)]).toEqual(["ok", "protected"]);
  await desk.setPolicy({ protectedMetadata: ["plan=vip"] });
  expect(await opens(support, link)).toBe("ok");
  desk.gateway.intercept(
    ({ path }) => path.includes(accountId),
    () => answer(502, "<h1>Bad Gateway</h1>"),
  );
  expect(await opens(support, link)).not.toMatch(/^(ok|protected)$/);
});

test("where the account is gone, the link's own email decides", async () => {
  const { email, link, accountId } = await invited();
  await desk.setPolicy({ protectedMetadata: ["plan=vip"] });
  desk.gateway.intercept(
    ({ path }) => path.includes(accountId),
    () => answer(404, { code: 404, error_code: "user_not_found", msg: "User not found" }),
  );
  expect(await opens(support, link)).toBe("ok");
  await desk.setPolicy({ protectedAddresses: [email] });
  expect(await opens(support, link)).toBe("protected");
});
