import { type Pass, passInWords } from "@/lib/domain/app-test/report";
import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import { type Check, shownState, type Subject, SUBJECT_NAMES } from "@/lib/domain/policy/check";
import { type Finding, passed, warning } from "@/lib/domain/policy/finding";
import { readingsOf } from "@/lib/domain/policy/readings";
import { ok, type Result } from "@/lib/domain/result/result";
import { checkWebhook } from "@/lib/use-cases/audit-log/tell-webhook";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { currentPass } from "@/lib/use-cases/projects/app-test-state";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { checkReader } from "./check-reader";
import { recheck } from "./recheck";
import { failedCheck, versionCheck } from "./server-checks";

const MAX_CLOCK_SECONDS = 30;

function clockCheck(clock: number | null): Check {
  if (clock === null)
    return {
      name: "Clock",
      state: "warning",
      text: "Supabase Auth does not report its time, so Linkdesk cannot compare the two clocks. Turn on time sync (NTP) on both machines.",
    };
  const seconds = Math.abs(Math.round((Date.now() - clock) / 1000));
  if (seconds <= MAX_CLOCK_SECONDS)
    return { name: "Clock", state: "ok", text: `The clocks of Linkdesk and Supabase Auth differ by ${seconds} s.` };
  return {
    name: "Clock",
    state: "failed",
    text: `The clocks of Linkdesk and Supabase Auth differ by ${seconds} s. Linkdesk may be wrong about when bans end and links expire. Turn on time sync (NTP) on both machines.`,
  };
}

function routeCheck(subject: Subject, { state, text }: Finding): Check {
  const check = { name: SUBJECT_NAMES[subject], state: shownState(state), text };
  const isSetting = subject !== "siteUrl" && subject !== "authUrl";
  if (isSetting && state === "failed")
    return { ...check, text: `${text} Until this is fixed, links do not use this setting.` };
  if (isSetting && state === "unknown") return { ...check, text: `${text} Links still use this setting.` };
  return check;
}

/** A made-up token shows only that the route is there. */
function confirmRouteFinding(finding: Finding | undefined, pass: Pass | undefined): Finding | undefined {
  if (finding?.state !== "ok") return finding;
  return pass
    ? passed(`${finding.text} The app test passed with this route.`)
    : warning(`${finding.text} Run the app test to check that the route signs people in.`);
}

function appTestCheck({ id }: Project, pass: Pass | undefined): Check {
  if (pass) return { name: "App test", state: "ok", text: passInWords(pass) };
  const command = `linkdesk app test --email EMAIL${id === ONLY_PROJECT ? "" : ` --project ${id}`}`;
  return {
    name: "App test",
    state: "warning",
    text: `The app test has not passed with these settings, so links may leave customers signed out. Run it on the App tab of Settings, or run ${command} with an email that no account uses.`,
  };
}

async function routeChecks(adapters: Adapters, project: Project, pass: Pass | undefined): Promise<Check[]> {
  const found = await recheck(adapters, project);
  const findings = { ...found, confirmRoute: confirmRouteFinding(found.confirmRoute, pass) };
  return (Object.keys(SUBJECT_NAMES) as Subject[]).flatMap((subject) => {
    const finding = findings[subject];
    // The auth URL that Linkdesk calls is not one of the project's settings, so it is reported only if something is
    // wrong.
    return finding && (subject !== "authUrl" || finding.state !== "ok") ? [routeCheck(subject, finding)] : [];
  });
}

async function presetCheck({ probes }: Project, preset: string): Promise<Check> {
  const landing = await probes.redirect(preset);
  if (!landing)
    return { name: "Redirect", state: "warning", text: `${preset} could not be checked. Try again in five minutes.` };
  if (landing.kept) return { name: "Redirect", state: "ok", text: `${preset} is allowed.` };
  return {
    name: "Redirect",
    state: "failed",
    text: `${preset} is not on the redirect allow list. Add it in Supabase under Authentication → URL Configuration, or to GOTRUE_URI_ALLOW_LIST if you self-host.`,
  };
}

/** Changes nothing on the server. */
export async function checkProject(adapters: Adapters, project: Project): Promise<Check[]> {
  const { gotrue, policy, probes } = project;
  probes.forget();
  const health = await gotrue.health();
  // Supabase's gateway wants the key even for /health.
  if (!health.ok) return [failedCheck(project, health.problem)];
  const clock = clockCheck(health.value.clock);
  const read = await gotrue.readsAccounts();
  const landings = [policy.appUrl, ...policy.redirectPresets, ...Object.values(policy.defaultRedirects)];
  const presets = new Set(landings.filter(Boolean));
  const pass = await currentPass(adapters.db, project);
  return [
    { name: "Reachable", state: "ok", text: `Supabase Auth responds at ${gotrue.authUrl}.` },
    versionCheck(health.value.version),
    read.ok
      ? { name: "Key", state: "ok", text: "The service-role key is accepted." }
      : failedCheck(project, read.problem),
    ...(await routeChecks(adapters, project, pass)),
    ...(project.sandbox && !pass ? [] : [appTestCheck(project, pass)]),
    ...(await Promise.all([...presets].map((preset) => presetCheck(project, preset)))),
    clock,
    ...(await checkReader(adapters, project)),
    ...readingsOf(policy).faults.map((text): Check => ({ name: "Protected accounts", state: "warning", text })),
  ];
}

export async function checkMail(adapters: Adapters): Promise<Check[]> {
  const checked = await adapters.realMailer?.check();
  if (!checked) return [];
  return [
    checked.ok
      ? { name: "Mail", state: shownState(checked.value.state), text: checked.value.text }
      : {
          name: "Mail",
          state: "failed",
          text: `${checked.problem.message}${checked.problem.details ? ` (${checked.problem.details})` : ""}`,
        },
  ];
}

export async function runChecks(context: Context, input: { project: string }): Promise<Result<Check[]>> {
  const project = await openProject(context, input.project);
  if (!project.ok) return project;
  const checks = await Promise.all([
    checkProject(context, project.value),
    project.value.sandbox ? [] : checkMail(context),
    checkWebhook(context),
  ]);
  return ok(checks.flat());
}
