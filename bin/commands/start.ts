import { fileURLToPath } from "node:url";
import { type Command, Option } from "commander";
import { readConfig } from "@/lib/adapters/config/config";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { blamingStore } from "@/lib/adapters/store/advice";
import { limitHeapGrowth } from "@/lib/entry/process/limit-heap-growth";
import { startJobs } from "@/lib/entry/server/jobs";
import { serveDesk } from "@/lib/entry/server/serve";
import type { Adapters } from "@/lib/use-cases/context";
import { bindPolicies } from "@/lib/use-cases/projects/bind-policies";
import { beginWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import { addDemoStaff, DEMO_PASSWORD } from "@/lib/use-cases/staff/demo";
import { hasStaff, issueSetupLink } from "@/lib/use-cases/staff/setup-link";

/** Longer than the slowest request: a search and two calls that each time out. */
const STOP_WITHIN_MS = 45_000;

async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  limitHeapGrowth();
  const config = readConfig(readEnvironment());
  let advice = "";
  async function prepare(adapters: Adapters): Promise<void> {
    const { db } = adapters;
    await bindPolicies(adapters);
    if (config.demo) {
      await addDemoStaff(adapters);
      advice = `No project is set, so this is the demo. Sign in as admin@example.com with the password ${DEMO_PASSWORD}.`;
    } else if (!(await hasStaff(db))) {
      advice = `There is no staff yet. Open this link to become the first admin; it works once, for a day:\n${await issueSetupLink(adapters, db, null)}`;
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
    .description("serve the desk")
    .addOption(new Option("--dev", "compile on demand, in a clone").hideHelp())
    .action(start);
}
