import { afterAll, beforeEach, expect } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { Directory } from "@/lib/adapters/directory/directory";
import { TrustedReader } from "@/lib/adapters/directory/trusted-reader";
import { linkRequestSchema } from "@/lib/domain/link/schema";
import { parseInput } from "@/lib/domain/text/fields";
import { openRuntime } from "@/lib/entry/process/open";
import { actingAs } from "@/lib/use-cases/context";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { allProjects } from "@/lib/use-cases/projects/project";
import { policyVersion, savePolicy } from "@/lib/use-cases/settings/save-policy";
import { projectEnv } from "./command";
import { startGateway } from "./gateway";
import { startGoTrue } from "./gotrue-server";
import { storeEnv } from "./postgres";
import { scratchFolder } from "./used-secrets";

export const actor = (role, more = {}) => ({
  id: `${role}-id`,
  email: `${role}@staff.example.com`,
  role,
  projects: null,
  ip: "192.0.2.1",
  ...more,
});
export const codes = (findings) => findings.map(({ code }) => code);

/** For tests of other notes: without such a page, every reset and invitation has a note that says so. */
export const PASSWORD_PAGE = { continuePageUrl: "https://app.example.com/continue.html", pageSetsPasswords: true };

/** The adapters, and `as` to make a context of them. */
export function withActors(adapters) {
  return { ...adapters, as: (who) => actingAs(adapters, who) };
}

const QUIET = { write: () => undefined };

/** Another instance, or the same one after a restart. */
export async function openAgain(settings) {
  return withActors(await openRuntime(readConfig(settings), QUIET));
}

/** A desk inside the test's process, on a store of its own. Each test starts with the default policy. */
export async function openDesk({ group = "standard", engine = "sqlite", env = {}, reader = false } = {}) {
  const gotrue = await startGoTrue(group);
  const gateway = await startGateway(gotrue.url);
  const folder = scratchFolder();
  const logged = [];
  const source = reader && (await gotrue.reader());
  const settings = {
    ...projectEnv(gateway.url, gotrue.key),
    LINKDESK_DATA_DIR: folder.path,
    ...(await storeEnv(engine)),
    ...(typeof source === "string" && { SUPABASE_READER_URL: source }),
    ...env,
  };
  const runtime = await openRuntime(readConfig(settings), { write: (line) => void logged.push(line) });
  const [connection] = runtime.connections;
  if (source.call)
    connection.directory = new Directory(connection.gotrue, new TrustedReader(connection.gotrue, source));
  if (reader) {
    // A database is recognised by an account.
    await gotrue.api.create();
    expect(await connection.directory.check()).toMatchObject({ state: "ok" });
  }

  beforeEach(async () => {
    await gateway.reset();
    await runtime.db.deleteFrom("policies").execute();
    await runtime.db.deleteFrom("settings").where("name", "like", "routes%").execute();
    await runtime.db.deleteFrom("settings").where("name", "like", "app_test:%").execute();
    runtime.connections.forEach(({ probes }) => probes.forget());
  });
  afterAll(async () => {
    await Promise.all([runtime.db.destroy(), gateway.close(), gotrue.close()]);
    folder.remove();
  });

  async function make(type, email, more = {}, by = actor("admin")) {
    const request = parseInput(linkRequestSchema, { project: "default", type, email, reason: "ticket 4821", ...more });
    return request.ok ? makeLink(desk.as(by), request.value) : request;
  }
  async function made(...request) {
    const result = await make(...request);
    if (!result.ok) throw new Error(`${result.problem.code}: ${result.problem.message}`);
    return result.value;
  }
  const desk = {
    ...withActors(runtime),
    settings,
    gotrue,
    gateway,
    logged,
    api: gotrue.api,
    make,
    made,
    /** The problem that a request ends in, if any. */
    stopped: async (...request) => (await make(...request)).problem,
    /** Opens a link as the customer's browser would. */
    open: (link) => gotrue.api.open({ action_link: link.secrets.actionLink }),
    setPolicy: async (changes) =>
      savePolicy(desk.as(actor("admin")), {
        project: "default",
        basis: policyVersion((await allProjects(desk))[0]),
        ...changes,
      }),
    events: (email) =>
      runtime.db.selectFrom("events").selectAll().where("account_email", "=", email).orderBy("seq").execute(),
  };
  return desk;
}
