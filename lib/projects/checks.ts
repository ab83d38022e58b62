import { isLoopback } from "@/lib/links/redirect";
import { ok, type Problem, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import { openProject, type Project } from "./project";

export interface Check {
  name: string;
  state: "ok" | "warning" | "failed";
  /** What was found and, unless all is well, how to mend it. */
  text: string;
}

const MAX_CLOCK_SECONDS = 30;

const variable = ({ id }: Project, name: string): string =>
  id === "default" ? name : `${id.toUpperCase().replaceAll("-", "_")}_${name}`;
const cause = ({ message }: Problem): string => message.slice(0, message.indexOf(". ") + 1) || message;

function keyCheck(project: Project, problem: Problem | null): Check {
  if (!problem) return { name: "Key", state: "ok", text: "The service-role key is accepted." };
  const advice = `Set ${variable(project, "SUPABASE_SERVICE_ROLE_KEY")} to this project's secret key, from Project Settings → API Keys. A GoTrue without Supabase's gateway takes only a service_role JWT.`;
  return {
    name: "Key",
    state: "failed",
    text: problem.code === "gotrue_key" ? `${cause(problem)} ${advice}` : problem.message,
  };
}

function clockCheck(clock: number | null): Check {
  if (clock === null)
    return {
      name: "Clock",
      state: "warning",
      text: "The server sends no date, so the clocks cannot be compared. Keep both in step by NTP.",
    };
  const seconds = Math.abs(Math.round((Date.now() - clock) / 1000));
  if (seconds <= MAX_CLOCK_SECONDS) return { name: "Clock", state: "ok", text: `The clocks differ by ${seconds} s.` };
  return {
    name: "Clock",
    state: "failed",
    text: `The clocks differ by ${seconds} s, so bans and time left may be misjudged. Turn on time sync (NTP) on both machines.`,
  };
}

async function siteCheck({ probes, policy }: Project): Promise<Check> {
  const site = (await probes.redirect(""))?.lands;
  if (site === undefined)
    return {
      name: "Site URL",
      state: "warning",
      text: "GET /verify does not say where links land. Wait five minutes for its rate limit, and check that the gateway lets it through.",
    };
  if (!(policy.production && isLoopback(site)))
    return { name: "Site URL", state: "ok", text: `Links without a redirect land on ${site}.` };
  return {
    name: "Site URL",
    state: "warning",
    text: `Links land on ${site}, which customers cannot reach. Set it under Authentication → URL Configuration, or GOTRUE_SITE_URL.`,
  };
}

async function presetCheck({ probes }: Project, preset: string): Promise<Check> {
  const verdict = await probes.redirect(preset);
  if (!verdict)
    return { name: "Redirect", state: "warning", text: `${preset} could not be checked. Try again in five minutes.` };
  if (verdict.kept) return { name: "Redirect", state: "ok", text: `${preset} is kept.` };
  return {
    name: "Redirect",
    state: "failed",
    text: `${preset} is dropped. Add it under Authentication → URL Configuration, or to GOTRUE_URI_ALLOW_LIST.`,
  };
}

/** Changes nothing on the server. */
export async function checkProject(project: Project): Promise<Check[]> {
  const { gotrue, policy, probes } = project;
  probes.forget();
  const health = await gotrue.health();
  if (!health.ok) {
    // Supabase's gateway wants the key even for /health.
    if (health.problem.code === "gotrue_key") return [keyCheck(project, health.problem)];
    const advice = `Check ${variable(project, "SUPABASE_URL")} (the desk calls ${gotrue.authUrl}), and that the project is running and not paused.`;
    const bare = gotrue.authUrl.endsWith("/auth/v1")
      ? ` For a GoTrue without Supabase's gateway, set ${variable(project, "SUPABASE_AUTH_URL")} instead.`
      : "";
    return [{ name: "Reachable", state: "failed", text: `${cause(health.problem)} ${advice}${bare}` }];
  }
  const clock = clockCheck(health.value.clock);
  const read = await gotrue.readsAccounts();
  const presets = new Set([...policy.redirectPresets, ...Object.values(policy.defaultRedirects)].filter(Boolean));
  return [
    {
      name: "Reachable",
      state: "ok",
      text: `${["GoTrue", health.value.version].join(" ").trim()} answers at ${gotrue.authUrl}.`,
    },
    keyCheck(project, read.ok ? null : read.problem),
    await siteCheck(project),
    ...(await Promise.all([...presets].map((preset) => presetCheck(project, preset)))),
    clock,
  ];
}

export async function checkMail(): Promise<Check[]> {
  const checked = await runtime().smtp?.check();
  if (!checked) return [];
  return [
    checked.ok
      ? { name: "Mail", state: "ok", text: "The mail server accepts the desk." }
      : {
          name: "Mail",
          state: "failed",
          text: `${cause(checked.problem)} Check SMTP_URL (${checked.problem.details}).`,
        },
  ];
}

export async function runChecks(actor: Actor, input: { project: string }): Promise<Result<Check[]>> {
  const project = await openProject(actor, input.project);
  if (!project.ok) return project;
  return ok((await Promise.all([checkProject(project.value), project.value.sandbox ? [] : checkMail()])).flat());
}
