import { afterAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { changeAccess, disableStaff, enableStaff, resetStaff } from "@/lib/use-cases/staff/change-staff";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { ask } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { startWebhook } from "@/test/webhook";
import { beginWebhook, checkWebhook, tellWebhook } from "./tell-webhook";

describeEachEngine("on %s", async (engine) => {
  const hook = await startWebhook();
  afterAll(hook.close);
  const desk = await openDesk({ engine, env: hook.env });
  const terminal = desk.as(TERMINAL);
  await addStaff(terminal, { email: "before@staff.example.com", role: "admin" });
  await beginWebhook(desk);
  beforeEach(() => void (hook.posts.length = 0));
  const headlines = () => hook.texts().map((text) => /^Linkdesk: (.*?)( in `.*)?$/m.exec(text)[1]);

  test.each(["publicAuthUrl", "confirmRoute", "continuePageUrl", "appUrl"])(
    "it tells of a new %s, and the audit log says how that loosens the policy",
    async (field) => {
      await desk.setPolicy({ name: "A long name comes after the loosening", [field]: "https://other.example.com/x" });
      await desk.setPolicy({ [field]: "" });
      await tellWebhook(desk);
      expect(headlines()).toEqual(["Policy loosened"]);
      expect(hook.texts()[0]).toMatch(/saved the settings\. This loosens the policy\. Links [^.]*other\.example\.com/);
    },
  );

  test("it names the project only if the team has chosen its name", async () => {
    await addToken(terminal, { name: "unnamed", project: "default", types: ["recovery"] });
    await tellWebhook(desk);
    expect(hook.texts().map((text) => text.split("\n")[0])).toEqual(["Linkdesk: New API token"]);
    await desk.auditLog.add({ by: TERMINAL, action: "token.add", outcome: "ok", project: "staging" });
    await tellWebhook(desk);
    expect(hook.texts().at(-1)).toMatch(/^Linkdesk: New API token in `staging`\n/);
  });

  test("it tells of an admin who is enabled again, and not of support", async () => {
    await addStaff(terminal, { email: "back.admin@staff.example.com", role: "admin" });
    await addStaff(terminal, { email: "back.support@staff.example.com", role: "support" });
    for (const email of ["back.admin@staff.example.com", "back.support@staff.example.com"]) {
      await disableStaff(terminal, { email });
      await enableStaff(terminal, { email });
    }
    await tellWebhook(desk);
    expect(headlines()).toEqual(["New admin", "An admin was enabled again"]);
  });

  test("it tells of each thing that matters, once, and of nothing else", async () => {
    const { email } = await desk.api.create();
    const member = { email: "qa@staff.example.com" };
    await desk.setPolicy({ protectedAddresses: [email] });
    await ask(desk, actor("support"), "recovery", email, { reason: "<!channel> *now* <https://x.example|click>" });
    const moved = await desk.made("email_change", email, { newEmail: freshEmail(), lostMailbox: true, checked: true });
    await addStaff(terminal, { ...member, role: "qa" });
    await resetStaff(terminal, member);
    await changeAccess(terminal, { ...member, role: "admin", projects: null });
    await resetStaff(terminal, member);
    const token = await addToken(terminal, { name: "macro", project: "default", types: ["recovery"] });
    await desk.setPolicy({ protectedAddresses: [] });
    await desk.db.updateTable("chain_head").set({ seal: "" }).execute();
    await desk.auditLog.write(() => undefined);

    const other = await openAgain(desk.settings);
    onTestFinished(() => other.db.destroy());
    await Promise.all([tellWebhook(desk), tellWebhook(engine === "sqlite" ? desk : other)]);
    expect(headlines()).toEqual([
      "Approval needed",
      "Lost mailbox",
      "New admin",
      "An admin's sign-in was reset",
      "New API token",
      "Policy loosened",
      "The audit log failed its integrity check",
    ]);
    expect(Object.keys(hook.posts[0])).toEqual(["text"]);
    expect(hook.texts()[0]).toMatch(new RegExp(`${email}[^<>]*\\n${desk.publicUrl}/approvals$`));
    for (const secret of [token.value, moved.links[0].secrets.tokenHash])
      expect(hook.texts().join()).not.toContain(secret);
  });

  test("what it missed while down follows later, and neither log nor doctor gives its URL away", async () => {
    hook.status = 503;
    await addStaff(terminal, { email: "late@staff.example.com", role: "admin" });
    await tellWebhook(desk);
    const checks = await checkWebhook(desk);
    expect(checks).toMatchObject([{ state: "warning", text: expect.stringContaining("503") }]);
    expect(JSON.stringify([checks, desk.logged])).not.toContain("secret-part");

    hook.status = 200;
    await vi.waitFor(() => tellWebhook(desk).then(() => expect(headlines()).toEqual(["New admin"])), 5000);
    expect(await checkWebhook(desk)).toMatchObject([{ state: "ok" }]);
  });
});
