import { expect, test } from "./fixtures";
import { alert, button, expectFinished, fillForm, generate } from "./screen";

test("Generate for a protected account's id is logged, with its reason", async ({ page, desk, api }) => {
  const user = await api.create();
  desk.setPolicy({ protectedAddresses: [user.email] });
  await desk.enter(page, "support");
  await fillForm(page, "recovery", user.id);
  await button(page, "Generate link").click();
  await expect(alert(page)).toContainText("is protected");
  await expect
    .poll(() => desk.sql("select action, outcome, reason, detail from events where account_id = ?", user.id))
    .toMatchObject([
      {
        action: "link.recovery",
        outcome: "refused",
        reason: "ticket 4821",
        detail: expect.stringContaining("protected"),
      },
    ]);
});

test("after a break the desk makes links, and tells admins but not support", async ({ page, ownDesk, env, api }) => {
  const desk = await ownDesk(env);
  await Promise.all([desk.cookie("admin"), desk.cookie("support")]);
  desk.sql("drop trigger events_no_delete");
  desk.sql("delete from events where seq > 1");
  desk.sql("update chain_head set (seq, at, chain) = (select seq, at, chain from events)");
  await desk.enter(page, "support");
  const { link } = await generate(page, "recovery", (await api.create()).email);
  expect(await api.open({ action_link: link })).toBe("session");
  await expect(alert(page)).toHaveCount(0);
  await desk.enter(page, "admin", "/history");
  await expect(alert(page)).toContainText("The audit log failed its integrity check");
  await expectFinished(page, "history-break");
});
