import { describe, expect, test } from "vitest";
import { freshEmail, withAuthenticator } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { mailtoDraft } from "@/lib/domain/messages/drafts";
import { renderMessage } from "@/lib/domain/messages/render";

const messageOf = (link) => renderMessage(link, { link: link.secrets.actionLink, code: link.secrets.code }, null);

describe("with secure email change", async () => {
  const desk = await openDesk();

  test.each(["email_change", "email_change_current", "email_change_new"])(
    "each message of %s tells the customer that two links are needed",
    async (type) => {
      const { email } = await desk.api.create();
      for (const link of (await desk.made(type, email, { newEmail: freshEmail() })).links) {
        const message = messageOf(link);
        for (const text of [message.body, message.chat]) expect(text).toMatch(/needs two links/);
        expect(mailtoDraft(link.recipient, message)).not.toBeNull();
        // A mistyped new email is a stranger's.
        if (link.type === "email_change_new") expect(message.body).not.toContain(email);
      }
    },
  );

  test("so does a template that was saved without a place for it", async () => {
    await desk.setPolicy({ templates: { email_change_new: { subject: "Confirm", body: "Open {{link}}" } } });
    const { links } = await desk.made("email_change", (await desk.api.create()).email, { newEmail: freshEmail() });
    expect(messageOf(links[1]).body).toMatch(/^Open \S+\n\nThis change needs two links/);
  });

  test("the customer hears of the authenticator and the earlier link, and otherwise of nothing", async () => {
    const { user } = await withAuthenticator(desk.api);
    await desk.made("recovery", user.email);
    expect(messageOf((await desk.made("recovery", user.email)).links[0]).body).toMatch(/authenticator/);
    expect(messageOf((await desk.made("recovery", user.email)).links[0]).body).toMatch(/replaces the link/);
    const plain = messageOf((await desk.made("recovery", (await desk.api.create()).email)).links[0]);
    expect(plain.body).toMatch(/token=\S+\n\nIf you are asked for a code/);
  });
});

describe.each(["strict", "autoconfirm"])("where one link is enough (%s)", async (group) => {
  const desk = await openDesk({ group });

  test("no message asks for two", async () => {
    const { links } = await desk.made("email_change", (await desk.api.create()).email, { newEmail: freshEmail() });
    for (const link of links) expect(messageOf(link).body).not.toMatch(/two|both/);
  });
});
