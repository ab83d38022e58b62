import { afterAll, describe, expect, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { generateLink } from "@/lib/use-cases/api/generate-link";
import { beginWebhook, tellWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";
import { approved, linkRequest, shownFor } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { startSmtp } from "@/test/smtp";
import { startWebhook } from "@/test/webhook";

const smtp = await startSmtp();
const hook = await startWebhook();
afterAll(hook.close);
const support = actor("support");
const ALLOWED = { supportTypes: ["email_change_current", "email_change_new"] };

async function noticesTo(desk, email) {
  await desk.locks.settled();
  return smtp.to(email).map(({ subject }) => subject);
}

describe.each([
  ["autoconfirm is on", "autoconfirm", ["email_change", "email_change_new", "email_change_current"]],
  ["secure email change is off", "strict", ["email_change", "email_change_new"]],
  ["only the new email's link is made", "standard", ["email_change_new"]],
])("where %s", async (_, group, types) => {
  const desk = await openDesk({ group, env: { ...smtp.env, ...hook.env } });
  await beginWebhook(desk);

  test.each(types)("send-only support needs approval for %s, and the owner and the webhook are told", async (type) => {
    await desk.setPolicy({ ...ALLOWED, sendOnly: true });
    const { email } = await desk.api.create();
    const move = { newEmail: freshEmail() };
    expect((await desk.stopped(type, email, move, support)).steps).toContainEqual({
      label: "Ask for approval",
      do: "ask",
    });
    expect(desk.gateway.linkCalls()).toEqual([]);

    const asked = await approved(desk, support, type, email, move);
    expect((await shownFor(desk, asked)).join(" ")).toContain("One link is enough to change the email");
    expect((await desk.made(type, email, move, support)).ownerGetsNotice).toBe(true);
    expect(await noticesTo(desk, email)).toEqual(["Our staff created a link for your account"]);
    await tellWebhook(desk);
    expect(hook.texts().at(-1)).toMatch(new RegExp(`^Linkdesk: Email change that needs only one link[^]*${email}`));
  });
});

describe("where an email change needs a link from each mailbox", async () => {
  const desk = await openDesk({ env: smtp.env });
  const move = () => ({ newEmail: freshEmail() });

  test("send-only support needs no approval, because the current mailbox must confirm", async () => {
    await desk.setPolicy({ ...ALLOWED, sendOnly: true });
    const { email } = await desk.api.create();
    const made = await desk.made("email_change", email, move(), support);
    expect(made.links).toHaveLength(2);
    expect([made.ownerGetsNotice, await noticesTo(desk, email)]).toEqual([false, []]);
  });

  test("but not once autoconfirm has been switched on, however recently", async () => {
    await desk.setPolicy({ ...ALLOWED, sendOnly: true });
    await desk.made("email_change", (await desk.api.create()).email, move(), support);
    desk.gateway.intercept(
      ({ path }) => path.startsWith("/settings"),
      async (pass) => {
        const reply = await pass();
        return { ...reply, text: JSON.stringify({ ...JSON.parse(reply.text), mailer_autoconfirm: true }) };
      },
    );
    expect((await desk.stopped("email_change", (await desk.api.create()).email, move(), support)).code).toBe(
      "moves_alone",
    );
  });

  test("support who would see the links needs approval, and the owner is then told", async () => {
    await desk.setPolicy(ALLOWED);
    const { email } = await desk.api.create();
    const asked = move();
    for (const type of ["email_change", "email_change_current", "email_change_new"])
      expect((await desk.stopped(type, email, asked, support)).code).toBe("moves_alone");
    await approved(desk, support, "email_change", email, asked);
    await desk.made("email_change", email, asked, support);
    expect(await noticesTo(desk, email)).toHaveLength(1);
  });

  test("a token that was given the type goes on working, without a notice", async () => {
    const token = await addToken(desk.as(TERMINAL), { name: "app", project: "default", types: ["email_change_new"] });
    const program = desk.as((await guardToken(desk, token.value, null)).value);
    const { email } = await desk.api.create();
    expect((await generateLink(program, linkRequest("email_change_new", email, move()))).ok).toBe(true);
    expect(await noticesTo(desk, email)).toEqual([]);
  });
});
