import { existsSync } from "node:fs";
import type { Command } from "commander";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { storeAdvice } from "@/lib/adapters/store/advice";
import type { Check } from "@/lib/domain/policy/check";
import { checkCompanySignIn } from "@/lib/use-cases/checks/check-provider";
import { noReader } from "@/lib/use-cases/checks/check-reader";
import { checkMail, checkProject } from "@/lib/use-cases/checks/checks";
import type { Adapters } from "@/lib/use-cases/context";
import { allProjects } from "@/lib/use-cases/projects/project";
import { latestBreak } from "@/lib/use-cases/audit-log/breaks";
import { checkWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import { withRuntime } from "./with-runtime";

const MARKS = { ok: "ok     ", warning: "warning", failed: "FAILED " };

function report(title: string, checks: Check[]): void {
  console.log([title, ...checks.map(({ name, state, text }) => `  ${MARKS[state]} ${name}: ${text}`)].join("\n"));
  if (checks.some(({ state }) => state === "failed")) process.exitCode = 1;
}

async function checkStore({ auditLog, engine, config }: Adapters): Promise<Check> {
  const where = engine === "sqlite" ? `SQLite in ${config.dataDir}` : "Postgres";
  try {
    await auditLog.write(() => undefined);
    return { name: "Store", state: "ok", text: `${where} takes writes, and the data key fits.` };
  } catch (error) {
    return {
      name: "Store",
      state: "failed",
      text: `${where} takes no writes. ${storeAdvice(config, error)}`,
    };
  }
}

async function checkEncryption({ config: { databaseUrl } }: Adapters): Promise<Check[]> {
  if (!databaseUrl || !(await import("@/lib/adapters/store/postgres")).crossesNetworkInPlainText(databaseUrl))
    return [];
  const text =
    "The record and staff sessions cross the network in plain text. Set sslmode=verify-full in LINKDESK_DATABASE_URL, with sslrootcert for a private authority.";
  return [{ name: "Store", state: "warning", text }];
}

function checkLeftBehind({ config }: Adapters): Check[] {
  const file = dataFile(config, "linkdesk.sqlite");
  if (!config.databaseUrl || !existsSync(file)) return [];
  const text = `${file} is not in use. If linkdesk store copy has moved it, rename it: without LINKDESK_DATABASE_URL the desk would start on it, with its old staff and tokens.`;
  return [{ name: "Store", state: "warning", text }];
}

async function checkAuditLog(runtime: Adapters): Promise<Check[]> {
  const found = await latestBreak(runtime);
  return found ? [{ name: "Record", state: found.recent ? "failed" : "warning", text: found.message }] : [];
}

async function doctor(runtime: Adapters): Promise<void> {
  const text = runtime.config.demo
    ? "No project is set, so the desk is a demo."
    : `Complete. Staff reach the desk at ${runtime.publicUrl}.`;
  report("Desk", [
    { name: "Configuration", state: "ok", text },
    await checkStore(runtime),
    ...(await checkEncryption(runtime)),
    ...checkLeftBehind(runtime),
    ...(await checkAuditLog(runtime)),
    ...(await checkCompanySignIn(runtime)),
    ...(await checkMail(runtime)),
    ...(await checkWebhook(runtime)),
  ]);
  // The sandbox lives inside a running Linkdesk, so a command cannot check it.
  for (const project of (await allProjects(runtime)).filter(({ sandbox }) => !sandbox)) {
    const unconfirmed: Check = {
      name: "Policy",
      state: "warning",
      text: "Saved for another address or name, so only admins can use the project. Save it again under Settings.",
    };
    report(`Project ${project.id}`, [
      ...(await checkProject(runtime, project)),
      ...(project.directory.hasIndex ? [] : [noReader(project)]),
      ...(project.confirmed ? [] : [unconfirmed]),
    ]);
  }
}

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("check the set-up, and say how to mend what fails")
    .action(() => withRuntime(doctor));
}
