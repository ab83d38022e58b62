import { expect, test } from "vitest";
import { countRows } from "@/lib/domain/bulk/run";
import { revokeAll } from "@/lib/domain/link/revoke-all";
import { resultsTable } from "@/lib/domain/lists/columns/results";
import { beginRun, RUN_SETTINGS } from "@/test/bulk-run";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer, isLinkCall, isSearch } from "@/test/gateway";
import { reopenRows } from "./reopen-rows";
import { revokeRun } from "./revoke-run";
import { startRun } from "./start-run";
import { listRuns } from "./view-runs";

const admin = actor("admin");
const fresh = (count) => Array.from({ length: count }, () => freshEmail());

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: { LINKDESK_LINKS_PER_HOUR: "2" } });
  const { api, gateway } = desk;

  test("rows take the rules without a search, apart from the admin's own limit, and a stop ends no other row", async () => {
    const [banned, ...others] = await Promise.all(Array.from({ length: 4 }, () => api.create()));
    await api.update(banned.id, { ban_duration: "1h" });
    const { go, recorded } = await beginRun(desk, [freshEmail(), banned.email, ...others.map(({ email }) => email)], {
      type: "magiclink",
    });
    const { rows, pause } = await go();
    expect(await recorded()).toMatchObject([
      { state: "stopped", note: expect.stringContaining("No account") },
      { note: expect.stringContaining("banned") },
      ...Array(3).fill({ state: "made" }),
    ]);
    expect([pause, gateway.calls.filter(isSearch)]).toEqual([null, []]);
    expect(await api.open({ action_link: rows.find(({ link }) => link).link })).toBe("session");
  });

  test("what would stop every row stops the run", async () => {
    const verdict = async (more) => (await startRun(desk.as(admin), { ...RUN_SETTINGS, ...more })).problem.code;
    expect([
      await verdict({ reason: "" }),
      await verdict({ redirectTo: "https://other.example.com" }),
      await verdict({ mail: true }),
    ]).toEqual(["reason_required", "redirect_dropped", "mail_unset"]);
  });

  test.each([
    ["429", answer(429, {})],
    [
      "a database that is down",
      answer(500, { code: 500, error_code: "unexpected_failure", msg: "Database error finding user" }),
    ],
  ])("%s pauses the run and costs no row", async (_, reply) => {
    const { go, recorded } = await beginRun(desk, fresh(30));
    gateway.intercept(
      () => true,
      () => reply,
    );
    expect((await go()).pause).not.toBeNull();
    expect([countRows(await recorded()).waiting, gateway.linkCalls().length]).toEqual([30, 8]);
    await gateway.reset();
    await go();
    expect(countRows(await recorded()).made).toBe(30);
  });

  test("a row of unknown outcome is generated again only when the admin asks", async () => {
    const emails = fresh(3);
    const { run, go, recorded } = await beginRun(desk, emails);
    const callsForIt = () => gateway.linkCalls().filter(({ body }) => body.email === emails[1]).length;
    gateway.intercept(
      (call) => isLinkCall(call) && call.body.email === emails[1] && callsForIt() === 1,
      async (pass) => (await pass(), "cut"),
    );
    await go();
    expect((await go()).rows.filter(({ link }) => link)).toEqual([]);
    expect([(await recorded()).map(({ state }) => state), callsForIt()]).toEqual([["made", "unknown", "made"], 1]);
    await reopenRows(desk.as(admin), { run, positions: [1] });
    expect((await go()).rows.filter(({ link }) => link)).toMatchObject([{ position: 1 }]);
  });

  test("two tabs on one run generate each row once, and the whole run can be revoked", async () => {
    const { run, go, recorded } = await beginRun(desk, fresh(60));
    const rows = [...(await Promise.all([go(), go()])), await go()]
      .flatMap((chunk) => chunk.rows)
      .filter(({ link }) => link);
    expect([rows.length, gateway.linkCalls().length]).toEqual([60, 60]);
    expect((await listRuns(desk.as(admin), { project: "default" })).value[0].counts.made).toBe(60);
    expect((await revokeAll((before) => revokeRun(desk.as(admin), { run, before }))).value.revoked).toBe(60);
    expect([countRows(await recorded()).revoked, await api.open({ action_link: rows[0].link })]).toEqual([
      60,
      "otp_expired",
    ]);
  });
});

test("results keep the list's order, skipped rows and own columns", () => {
  const list = {
    columns: ["Note", "Team"],
    hiddenColumns: [],
    rows: [
      { line: 2, typed: "x", email: null, fault: "No @.", cells: ["1", "a"] },
      { line: 3, email: "a@example.com", cells: ["007", "b"] },
    ],
  };
  expect(
    resultsTable(
      [{ line: 3, email: "a@example.com", state: "made", link: "L", code: "012345", expiresAt: 1000, note: "" }],
      list,
    ),
  ).toEqual([
    ["address", "status", "link", "code", "expiry", "note", "input_Note", "Team"],
    ["x", "skipped", "", "", "", "No @.", "1", "a"],
    ["a@example.com", "made", "L", "012345", "1970-01-01T00:00:01Z", "", "007", "b"],
  ]);
});
