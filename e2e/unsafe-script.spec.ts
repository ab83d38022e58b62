import { run } from "../test/command";
import { hostedDatabase, SCRIPT_1 } from "../test/hosted-database";
import { query } from "../test/postgres";
import { expect, test as base } from "./fixtures";
import { expectFinished, generate } from "./screen";
import { onEngine } from "./tags";

const test = base.extend({
  async database({}, use) {
    const database = await hostedDatabase(SCRIPT_1);
    await use(database);
    await database.close();
  },
});

const notice = (page) => page.getByRole("alert").filter({ hasText: "security hole" });

// The database has none of the project's users, so nothing but its script could be proved about it.
test(
  "with version 1 of the script, doctor fails, admins are told, and links are made",
  onEngine("postgres"),
  async ({ page, api, env, database, ownDesk }) => {
    test.slow();
    const desk = await ownDesk({ ...env, SUPABASE_READER_URL: database.url });
    const { code, stdout } = await run(["doctor"], desk.options);
    expect(code).toBe(1);
    expect(stdout).toMatch(/SUPABASE_READER_URL is not safe.*version 1.*project's owner.*linkdesk reader sql/);

    await desk.enter(page, "support");
    await expect(notice(page)).toHaveCount(0);
    const { link } = await generate(page, "recovery", (await api.create()).email);
    expect((await fetch(link, { redirect: "manual" })).headers.get("location")).toContain("access_token=");

    for (const path of ["/history", "/staff", "/settings", "/"]) {
      await desk.enter(page, "admin", path);
      await expect(notice(page)).toContainText(/sign in as any user.*linkdesk reader sql.*change the password/);
    }
    await expectFinished(page, "unsafe-script");

    await query(database.owner, (await run(["reader", "sql"], desk.options)).stdout);
    await expect(async () => {
      await page.reload();
      expect(await notice(page).count()).toBe(0);
    }).toPass({ timeout: 30_000 });
    expect((await run(["doctor"], desk.options)).stdout).not.toContain("security hole");
  },
);
