import type { Command } from "commander";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { type AppTestReport, changesInWords, TRIGGER_WARNING } from "@/lib/domain/app-test/report";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { parseInput } from "@/lib/domain/text/fields";
import { appTestSchema } from "@/lib/use-cases/app-test/open-test";
import { testAppIn } from "@/lib/use-cases/app-test/test-app";
import { actingAs, type Adapters } from "@/lib/use-cases/context";
import { allProjects, type Project } from "@/lib/use-cases/projects/project";
import { policyVersion, savePolicyIn } from "@/lib/use-cases/settings/save-policy";
import { orExit, withRuntime } from "./with-runtime";

interface Options {
  email: string;
  url?: string;
  project?: string;
  save?: boolean;
}

const OUTCOMES = { passed: "Passed", failed: "Failed", unclear: "Not decided" };

/** The sandbox lives inside a running Linkdesk, so a command cannot test it. */
async function projectNamed(adapters: Adapters, name: string | undefined): Promise<Project> {
  const projects = (await allProjects(adapters)).filter(({ sandbox }) => !sandbox);
  if (projects.length === 0)
    throw new OperatorError("No project is configured. Put SUPABASE_URL and SUPABASE_SERVICE_ROLE_KEY in .env first.");
  const [only, another] = projects.filter(({ id }) => name === undefined || id === name);
  if (only && !another) return only;
  throw new OperatorError(`Choose a project with --project: ${projects.map(({ id }) => id).join(", ")}.`);
}

function nextSteps({ outcome, needsFix }: AppTestReport, settingsUrl: string): string[] {
  if (outcome === "unclear") return [`Test a link in your own browser instead: ${settingsUrl}`];
  if (!needsFix) return [];
  return [
    "There are two ways to fix this:",
    "  1. Turn on “Continue page signs people in”, and deploy the continue page in your app. This needs no code.",
    "  2. Add a short confirm route to your app. Linkdesk has the code for Next.js, SvelteKit, React Router or Nuxt.",
    `Run the test at ${settingsUrl} to get the page or the code.`,
  ];
}

async function test(adapters: Adapters, options: Options): Promise<void> {
  const project = await projectNamed(adapters, options.project);
  const appUrl = options.url ?? project.policy.appUrl;
  const input = orExit(parseInput(appTestSchema, { project: project.id, email: options.email, appUrl }));
  const context = actingAs(adapters, TERMINAL);
  console.log(`${TRIGGER_WARNING}\n`);
  const report = orExit(await testAppIn(context, project, input));
  console.log(
    [`${OUTCOMES[report.outcome]}: ${report.summary}`, ...report.details.map((line) => `  ${line}`)].join("\n"),
  );
  for (const line of nextSteps(report, `${adapters.publicUrl}/settings?project=${project.id}#app`)) console.log(line);
  if (report.outcome !== "passed") process.exitCode = 1;

  const changes = changesInWords(report.changes).map(([name, value]) => `  ${name}: ${value}`);
  if (changes.length === 0) return;
  console.log(["These settings worked:", ...changes].join("\n"));
  if (!options.save) return console.log("Links do not use them yet. Run this again with --save to save them.");
  orExit(await savePolicyIn(context, project, policyVersion(project), report.changes));
  console.log("Saved.");
}

export function addAppCommand(program: Command): void {
  program
    .command("app")
    .description("check that links work in your app")
    .command("test")
    .description("open real links in your app, and find the settings that sign a test account in")
    .requiredOption("--email <email>", "the email of a test account, which Linkdesk creates and reuses")
    .option("--url <url>", "the app’s URL (default: the saved App URL, or the Site URL)")
    .option("--project <name>", "the project to test (required if there are several)")
    .option("--save", "save the settings that worked")
    // The audit log's lines go to standard error, which keeps the report readable.
    .action((options: Options) => withRuntime((adapters) => test(adapters, options), { log: process.stderr }));
}
