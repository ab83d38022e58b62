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
    return { name: "Store", state: "ok", text: `${where} is writable, and the data key is correct.` };
  } catch (error) {
    return {
      name: "Store",
      state: "failed",
      text: `${where} is not writable. ${storeAdvice(config, error)}`,
    };
  }
}

async function checkEncryption({ config: { databaseUrl } }: Adapters): Promise<Check[]> {
  if (!databaseUrl || !(await import("@/lib/adapters/store/postgres")).crossesNetworkInPlainText(databaseUrl))
    return [];
  const text =
    "The audit log and staff sessions cross the network in plain text. Set sslmode=verify-full in LINKDESK_DATABASE_URL. If the certificate is from a private authority, also set sslrootcert.";
  return [{ name: "Store", state: "warning", text }];
}

function checkLeftBehind({ config }: Adapters): Check[] {
  const file = dataFile(config, "linkdesk.sqlite");
  if (!config.databaseUrl || !existsSync(file)) return [];
  const text = `${file} is not in use. If you have copied it to Postgres with linkdesk store copy, rename the file. Otherwise, if LINKDESK_DATABASE_URL is ever unset, Linkdesk will start with the old staff and tokens in this file.`;
  return [{ name: "Store", state: "warning", text }];
}

async function checkAuditLog(runtime: Adapters): Promise<Check[]> {
  const found = await latestBreak(runtime);
  return found ? [{ name: "Audit log", state: found.recent ? "failed" : "warning", text: found.message }] : [];
}

async function doctor(runtime: Adapters): Promise<void> {
  const text = runtime.config.demo
    ? "No project is configured, so Linkdesk runs as a demo."
    : `Complete. Staff open Linkdesk at ${runtime.publicUrl}.`;
  report("Linkdesk", [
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
      text: "The project's URL or name has changed since its settings were saved. Only admins can use the project until you review and save them in Settings.",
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
    .description("check the set-up, and explain how to fix any problems")
    .action(() => withRuntime(doctor));
}
