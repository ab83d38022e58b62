import { expect, onTestFinished, test, vi } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { DAY, HOUR, MINUTE } from "@/lib/domain/text/time";
import { makeForToken } from "@/lib/use-cases/api/make-for-token";
import { openProject } from "@/lib/use-cases/projects/project";
import { linkRequest } from "@/test/approvals";
import { actor, openDesk } from "@/test/desk";
import { startSmtp } from "@/test/smtp";
import { addToken } from "./add-token";
import { countCall, guardToken } from "./guard-token";
import { listTokens } from "./list-tokens";
import { revokeToken } from "./revoke-token";

const desk = await openDesk({ env: { ...(await startSmtp()).env, LINKDESK_LINKS_PER_HOUR: "120" } });
const terminal = desk.as(TERMINAL);
const add = (name, more = {}) => addToken(terminal, { name, project: "default", types: ["recovery"], ...more });
const guard = ({ value }) => guardToken(desk, value, "192.0.2.7");
const stateOf = async (added) => (await guard(added)).problem?.code ?? "works";
const listed = async (name) => (await listTokens(desk.db)).filter((token) => token.name === name);

function wait(ms) {
  const later = Date.now() + ms;
  const clock = vi.spyOn(Date, "now").mockReturnValue(later);
  onTestFinished(() => clock.mockRestore());
}

test("a token lasts 90 days, has the hourly limit of staff and sees links, unless told otherwise", async () => {
  const added = await add("usual");
  expect(await listed("usual")).toMatchObject([{ perHour: 120, sendOnly: false, lastUsedAt: null }]);
  wait(90 * DAY - MINUTE);
  expect(await stateOf(added)).toBe("works");
  wait(2 * MINUTE);
  expect(await stateOf(added)).toBe("token_expired");
});

test("a token is created only for a project that exists, and a send-only one only with its three types", async () => {
  expect((await add("lost", { project: "other" })).problem).toMatchObject({
    code: "project_unknown",
    message: expect.stringContaining("default"),
  });
  expect((await add("mails", { sendOnly: true, types: ["signup"] })).problem.field).toBe("types");
  expect((await add("mails", { sendOnly: true, types: ["magiclink", "recovery", "invite"] })).ok).toBe(true);
});

test("a name is taken while its token works, and free once that has expired", async () => {
  const other = await add("bystander");
  await add("mailer", { days: 1 });
  expect((await add("mailer")).problem).toMatchObject({ code: "token_exists", field: "name" });
  wait(DAY + MINUTE);
  const successor = await add("mailer");
  expect([await stateOf(successor), await stateOf(other)]).toEqual(["works", "works"]);
  expect(await listed("mailer")).toHaveLength(1);
});

test("revoking ends that token alone, once, and is logged", async () => {
  const ended = await add("ended");
  const kept = await add("kept");
  expect((await revokeToken(terminal, { name: "ended" })).ok).toBe(true);
  expect(JSON.parse(desk.logged.at(-1))).toMatchObject({ action: "token.revoke", outcome: "ok" });
  expect(desk.logged.at(-1)).toContain("ended");
  expect([await stateOf(ended), await stateOf(kept)]).toEqual(["token_revoked", "works"]);
  expect(await listed("ended")).toEqual([]);
  expect((await revokeToken(terminal, { name: "ended" })).problem.code).toBe("token_not_found");
});

test("revoking from a stale page spares the token's successor", async () => {
  await add("renewed");
  const [shown] = await listed("renewed");
  await revokeToken(terminal, shown);
  wait(MINUTE);
  const successor = await add("renewed");
  expect((await revokeToken(desk.as(actor("admin")), shown)).problem.code).toBe("token_not_found");
  expect(await stateOf(successor)).toBe("works");
});

test("a token from before its project became send-only keeps only the types that a send-only one may have", async () => {
  const program = desk.as((await guard(await add("earlier", { types: ["recovery", "signup"] }))).value);
  await desk.setPolicy({ sendOnly: true });
  const { policy } = (await openProject(program, "default")).value;
  expect(policy).toMatchObject({ sendOnly: true, supportTypes: ["recovery"] });
});

test("a call that its route refuses is logged under the token", async () => {
  const program = desk.as((await guard(await add("refused"))).value);
  const closed = () => ({ code: "send_only", message: "This token never sees a link." });
  await makeForToken(program, linkRequest("recovery", "ada@example.com"), { closed });
  expect(await desk.events("ada@example.com")).toMatchObject([{ staff: "token:refused", action: "link.recovery" }]);
});

test("a call counts as the last use of its own token, and against its hour", async () => {
  await add("idle");
  const busy = desk.as((await guard(await add("busy", { perHour: 1 }))).value);
  expect(await countCall(busy)).toBeNull();
  expect(await listed("busy")).toMatchObject([{ lastUsedAt: expect.any(Number) }]);
  expect(await listed("idle")).toMatchObject([{ lastUsedAt: null }]);
  expect((await countCall(busy)).code).toBe("rate_limited");
  expect(JSON.parse(desk.logged.at(-1))).toMatchObject({ outcome: "refused", staff: "token:busy" });
  const lines = desk.logged.length;
  await countCall(busy);
  expect(desk.logged).toHaveLength(lines);
  wait(HOUR + MINUTE);
  expect(await countCall(busy)).toBeNull();
});
