import { fileURLToPath } from "node:url";
import { type Command, Option } from "commander";
import { readConfig } from "@/lib/adapters/config/config";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { blamingStore } from "@/lib/adapters/store/advice";
import { prepareDemo } from "@/lib/entry/process/demo";
import { limitHeapGrowth } from "@/lib/entry/process/limit-heap-growth";
import { startJobs } from "@/lib/entry/server/jobs";
import { serveDesk } from "@/lib/entry/server/serve";
import type { Adapters } from "@/lib/use-cases/context";
import { bindPolicies } from "@/lib/use-cases/projects/bind-policies";
import { beginWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import { DEMO_PASSWORD } from "@/lib/use-cases/staff/demo";
import { hasStaff, issueSetupLink } from "@/lib/use-cases/staff/setup-link";

/** Longer than the slowest request: a search and two calls that each time out. */
const STOP_WITHIN_MS = 45_000;

const DEMO_ADVICE = `Sign in as admin@example.com with the password ${DEMO_PASSWORD}
Then look up ada@example.com, a sample customer who cannot sign in.

This is the demo, because no Supabase project is set. All of its accounts are samples.`;

async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  limitHeapGrowth();
  const config = readConfig(readEnvironment());
  let advice = "";
  async function prepare(adapters: Adapters): Promise<void> {
    const { db } = adapters;
    await bindPolicies(adapters);
    if (config.demo) {
      const failure = await prepareDemo(adapters);
      advice = failure ? `${DEMO_ADVICE}\nSome of the sample activity could not be added. ${failure}` : DEMO_ADVICE;
    } else if (!(await hasStaff(db))) {
      advice = `There are no staff members yet. Open this link to become the first admin. It works once and expires in 24 hours:\n${await issueSetupLink(adapters, db, null)}`;
    }
    await beginWebhook(adapters);
  }
  // The bundled command is in dist/, beside the Next.js build.
  const root = fileURLToPath(new URL("..", import.meta.url));
  const desk = await serveDesk(config, { root, dev, prepare }).catch(blamingStore(config));
  console.log([`Linkdesk is ready at ${desk.runtime.publicUrl}`, advice].join("\n").trim());

  const stopJobs = startJobs(desk.runtime);
  let stopping = false;
  for (const signal of ["SIGTERM", "SIGINT"]) {
    process.on(signal, () => {
      if (stopping) return;
      stopping = true;
      setTimeout(() => process.exit(1), STOP_WITHIN_MS);
      stopJobs();
      void desk.close().finally(() => process.exit(0));
    });
  }
}

export function addStartCommand(program: Command): void {
  program
    .command("start")
    .description("start the Linkdesk server")
    .addOption(new Option("--dev", "compile pages on demand, in a clone of the repository").hideHelp())
    .action(start);
}
