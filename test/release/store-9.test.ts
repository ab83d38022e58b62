import { expect, onTestFinished, test, vi } from "vitest";
import { generateLink } from "@/lib/use-cases/api/generate-link";
import { sendByApi } from "@/lib/use-cases/api/send";
import { listApprovals } from "@/lib/use-cases/approvals/list-approvals";
import { runChecks } from "@/lib/use-cases/checks/checks";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { sendDueNotices } from "@/lib/use-cases/links/send/notify-owner";
import { allProjects } from "@/lib/use-cases/projects/project";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";
import { linkRequest } from "../approvals";
import { actor, openAgain } from "../desk";
import { describeEachEngine } from "../engine-suites";
import { startGoTrue } from "../gotrue-server";
import { storeEnv } from "../postgres";
import { fillRelease, PAGE_9 } from "../released-store";
import { startSmtp } from "../smtp";
import { scratchFolder } from "../used-secrets";
import { startExampleHosts } from "./example-hosts";

/** Today's Linkdesk on the store of commit 60bbefc, a minute after that release stopped. */
async function upgrade(engine) {
  const folder = scratchFolder();
  const gotrue = await startGoTrue();
  const smtp = await startSmtp();
  const hosts = await startExampleHosts(folder.path, gotrue.url);
  hosts.page = PAGE_9;
  const store = await storeEnv(engine);
  const name = engine === "sqlite" ? "store-9.sql" : "store-9-postgres.sql";
  const known = await fillRelease(name, store.LINKDESK_DATABASE_URL ?? folder.path);
  // Its tokens and approvals expire.
  vi.useFakeTimers({ toFake: ["Date"], now: known.filledAt + 60_000, shouldAdvanceTime: true });
  const desk = await openAgain({
    ...hosts.env,
    ...smtp.env,
    ...store,
    SUPABASE_SERVICE_ROLE_KEY: gotrue.key,
    LINKDESK_DATA_KEY: known.dataKey,
    LINKDESK_DATA_DIR: folder.path,
  });
  onTestFinished(async () => {
    vi.useRealTimers();
    await Promise.all([desk.db.destroy(), gotrue.close(), smtp.close()]);
    folder.remove();
  });
  return { desk, known, smtp, api: gotrue.api, admin: desk.as(actor("admin")) };
}

describeEachEngine("after an upgrade from format 9 on %s", (engine) => {
  test("no row is lost, and its approvals, tokens and failed check read as they did", async () => {
    const { desk, known, admin } = await upgrade(engine);
    for (const [table, count] of Object.entries(known.rowCounts))
      expect((await desk.db.selectFrom(table).selectAll().execute()).length, table).toBeGreaterThanOrEqual(count);
    expect((await listApprovals(admin)).value).toMatchObject(known.approvals);
    expect(await listTokens(desk.db)).toMatchObject(known.tokens);
    expect((await allProjects(desk))[0].wrongRoutes).toEqual(known.wrongRoutes);
  });

  test("its token still makes a link that works, and its revoked token stays revoked", async () => {
    const { desk, known, api } = await upgrade(engine);
    const program = desk.as((await guardToken(desk, known.token, null)).value);
    const { value } = await generateLink(program, linkRequest("recovery", (await api.create()).email));
    const verified = await api.call("POST", "/verify", { type: "recovery", token_hash: value.hashed_token });
    expect(verified.status).toBe(200);
    expect((await guardToken(desk, known.revokedToken, null)).problem.code).toBe("token_revoked");
  });

  test("a mail that it sent is not sent again, and the notices that it owed are sent", async () => {
    const { desk, known, smtp } = await upgrade(engine);
    const program = desk.as((await guardToken(desk, known.token, null)).value);
    const again = await sendByApi(program, linkRequest(known.sent.type, known.sent.email), known.sent);
    expect(again.value).toMatchObject({ sent: true, repeated: true });
    expect(smtp.mails).toEqual([]);
    await sendDueNotices(desk, true);
    expect(smtp.mails.flatMap(({ recipients }) => recipients).sort()).toEqual(["bob@example.com", "di@example.com"]);
  });

  test("its confirm route and continue page get exactly the parameters that they got", async () => {
    const { known, api, admin } = await upgrade(engine);
    const made = await makeLink(admin, linkRequest("recovery", (await api.create()).email));
    const { actionLink, safeLink, tokenHash } = made.value.links[0].secrets;
    expect(actionLink.replace(tokenHash, "TOKEN")).toBe(known.resetLink);
    expect(safeLink.replace(tokenHash, "TOKEN")).toBe(known.safeResetLink);
  });

  test("its continue page is called out of date, and stays in use", async () => {
    const { api, admin } = await upgrade(engine);
    const checks = (await runChecks(admin, { project: "default" })).value;
    expect(checks.find(({ name }) => name === "Continue page URL")).toMatchObject({
      state: "warning",
      text: expect.stringContaining("works, but is out of date"),
    });
    const made = await makeLink(admin, linkRequest("recovery", (await api.create()).email));
    expect(made.value.links[0].secrets.safeLink).toMatch(/\/continue\.html#.*&set=password&/);
  });
});
