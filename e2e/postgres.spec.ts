import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { isLinkCall } from "../test/gateway";
import { postAction } from "../test/http-client";
import { query, storeEnv } from "../test/postgres";
import { linkIn } from "../test/smtp";
import { expectRecovery, expectRefusal } from "./after-fault";
import { expect, test } from "./fixtures";
import { fillForm } from "./screen";
import { onEngine } from "./tags";

const make = (desk, cookie, type, email) =>
  postAction(desk.url, "makeLinkAction", { project: "default", type, email, reason: "ticket 4821" }, { cookie });

test(
  "two instances on one Postgres make 500 links at once, on one chain, and share sessions, locks and limits",
  onEngine("postgres"),
  async ({ ownDesk, env, api, gateway, smtp }) => {
    test.setTimeout(120_000);
    const shared = { ...env, ...smtp.env, ...(await storeEnv("postgres")), LINKDESK_LINKS_PER_HOUR: "506" };
    const desks = await Promise.all([ownDesk(shared), ownDesk(shared)]);
    const cookie = await desks[0].cookie("support");
    const ask = (text) => query(shared.LINKDESK_DATABASE_URL, text);

    const users = [];
    for (let batch = 0; batch < 50; batch++)
      users.push(...(await Promise.all(Array.from({ length: 10 }, () => api.link("invite", freshEmail())))));
    const results = await Promise.all(
      users.map(({ email }, index) => make(desks[index % 2], cookie, "recovery", email)),
    );
    expect(results.filter(({ ok }) => !ok)).toEqual([]);
    const recorded = await ask(
      "select account_email from linkdesk.events where action = 'link.recovery' and outcome = 'ok'",
    );
    expect(recorded.map(({ account_email }) => account_email).sort()).toEqual(users.map(({ email }) => email).sort());
    expect((await run(["audit", "verify"], desks[1].options)).stdout).toContain("intact: 1,002 events");
    expect(await ask("select tablename from pg_tables where schemaname = 'public'")).toEqual([]);

    let underWay = 0;
    let most = 0;
    gateway.intercept(isLinkCall, async (pass) => {
      most = Math.max(most, ++underWay);
      await new Promise((resolve) => setTimeout(resolve, 50));
      return pass().finally(() => underWay--);
    });
    const { email } = await api.create();
    const rivals = await Promise.all(
      Array.from({ length: 8 }, (_, index) => make(desks[index % 2], cookie, "recovery", email)),
    );
    expect(most).toBe(1);
    expect(rivals.flatMap(({ problem }) => problem?.code ?? [])).toEqual(["rate_limited", "rate_limited"]);

    const { envelope, recipient } = results[0].value.links[0];
    expect((await postAction(desks[1].url, "sendLinkAction", { envelope }, { cookie })).ok).toBe(true);
    expect(await api.open({ action_link: linkIn(smtp.to(recipient)[0]) })).toBe("session");

    // For the search that follows the suite.
    writeFileSync(
      join(desks[0].options.folder, "postgres.log"),
      JSON.stringify(await ask("select schema_to_xml('linkdesk', true, false, '')")),
    );
  },
);

test(
  "Postgres restarted in the middle of a link withholds it, and the desk recovers by itself",
  onEngine("postgres"),
  async ({ page, ownDesk, env, api, gateway }) => {
    const shared = { ...env, ...(await storeEnv("postgres")) };
    const desk = await ownDesk(shared);
    await desk.enter(page, "support");
    await fillForm(page, "recovery", (await api.create()).email);
    gateway.intercept(isLinkCall, (pass) => (execSync(process.env.TEST_DATABASE_STOP, { stdio: "ignore" }), pass()));
    try {
      await expectRefusal(page, "may have taken effect. Linkdesk cannot write the result");
      await expectRefusal(page, "its own database");
    } finally {
      execSync(process.env.TEST_DATABASE_START, { stdio: "ignore" });
    }
    await gateway.reset();
    // The account's lock outlives the fault by its lease.
    page.setDefaultTimeout(20_000);
    await expectRecovery(page, desk, api);
  },
);
