import { Probes } from "@/lib/adapters/gotrue/probes";
import type { RedirectLanding } from "@/lib/domain/link/server";
import type { Subject } from "@/lib/domain/policy/check";
import { type Finding, failed, passed, warning } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";
import { defaultsFor, type Project } from "@/lib/use-cases/projects/project";
import {
  about,
  authUrlWithout,
  destinationWithout,
  storedCheckOf,
  type StoredChecks,
  wrongDestinations,
} from "@/lib/use-cases/projects/stored-checks";
import { checkAuthUrl } from "./check-auth-url";
import { checkConfirmRoute } from "./check-confirm-route";
import { judgePage, type PageReply, visitPage } from "./check-page";
import { checkPasswords, strayPasswords } from "./check-passwords";
import { checkSignIn, straySignIn } from "./check-sign-in";
import { judgeSiteUrl } from "./check-site-url";

export interface Round {
  findings: Partial<Record<Subject, Finding>>;
  storedChecks: StoredChecks;
}

/** A conclusive finding replaces the stored result. An `unknown` finding leaves the stored result as it is. */
function note(
  project: Project,
  before: StoredChecks,
  round: Round,
  subject: Subject,
  finding: Finding | undefined,
): void {
  const values = about(project, subject, round.storedChecks);
  const earlier = before[subject]?.about === values && !before[subject].inferred ? before[subject] : undefined;
  const settled = finding && finding.state !== "unknown";
  round.storedChecks[subject] = settled
    ? {
        about: values,
        fault: finding.state === "failed" ? finding.text : null,
        ...(finding.outdated && { outdated: true }),
        ...(finding.beforeAnyToken && { beforeAnyToken: true }),
      }
    : earlier;
  round.findings[subject] =
    finding && !settled && earlier?.fault
      ? failed(`${finding.text} The last check that got a clear response failed: ${earlier.fault}`)
      : finding;
}

async function notePage(
  project: Project,
  before: StoredChecks,
  round: Round,
  visited: ReturnType<typeof visitPage>,
): Promise<void> {
  const url = project.policy.continuePageUrl;
  const meant = destinationWithout(project, []);
  const unused = wrongDestinations(project, round.storedChecks);
  const leads = { ...destinationWithout(project, unused), verify: `${authUrlWithout(project, unused)}/verify` };
  const dead = meant.url === leads.url ? undefined : meant;
  const finding = judgePage(url, await visited, leads, dead);
  note(project, before, round, "continuePageUrl", finding);

  // A page fails if its destination does. A page that was never read is assumed to be the one that Settings offers.
  const known = round.storedChecks.continuePageUrl;
  const deadEnd = round.storedChecks.authUrl?.fault && !known?.fault ? leads : !known && dead;
  if (!deadEnd) return;
  const verb = finding.state === "unknown" ? "could not be read, but should lead" : "leads";
  const fault = `${url} ${verb} to ${deadEnd.url}, which failed its own check. Fix that URL first.`;
  round.findings.continuePageUrl = failed(fault);
  round.storedChecks.continuePageUrl = {
    about: about(project, "continuePageUrl", round.storedChecks),
    fault,
    inferred: true,
  };
}

/** Checks the features for which the page calls GoTrue itself. `siteUrl` is called only if it is needed. */
async function noteCalls(
  adapters: Adapters,
  project: Project,
  before: StoredChecks,
  round: Round,
  reply: PageReply | Finding,
  siteUrl: () => Promise<string | undefined>,
): Promise<void> {
  const { policy } = project;
  const url = policy.continuePageUrl;
  if (!policy.pageSetsPasswords) round.findings.passwords = strayPasswords(url, reply);
  if (!policy.pageSignsIn) round.findings.signIn = straySignIn(url, reply);
  if (round.storedChecks.continuePageUrl?.fault) return;

  const auth = authUrlWithout(project, wrongDestinations(project, round.storedChecks));
  const installed = { pageUrl: url, reply, auth, savedKey: policy.publishableKey };
  if (policy.pageSetsPasswords) {
    const finding = await checkPasswords(adapters, installed, policy.signInUrl || (await siteUrl()));
    note(project, before, round, "passwords", finding);
  }
  if (policy.pageSignsIn) {
    const finding = await checkSignIn(adapters, installed, policy, policy.appUrl || (await siteUrl()));
    note(project, before, round, "signIn", finding);
  }
}

/** Checks the URLs that links pass through, or only the `wanted` ones. It stores nothing. */
export async function checkRoutes(
  adapters: Adapters,
  project: Project,
  before: StoredChecks,
  wanted: (subject: Subject) => boolean = () => true,
): Promise<Round> {
  const { publicAuthUrl, confirmRoute, continuePageUrl, production, pageSetsPasswords, pageSignsIn } = project.policy;
  // Uses new probes, because an outdated Site URL in the cache would make the project's own server look like another
  // project's.
  const probes = new Probes(project.gotrue);
  const site = (): Promise<RedirectLanding | undefined> => probes.redirect("");
  const round: Round = { findings: {}, storedChecks: {} };
  const check = async (subject: Subject, look: () => Promise<Finding>): Promise<void> =>
    note(project, before, round, subject, wanted(subject) ? await look() : undefined);

  // Linkdesk serves the sandbox's page itself, and may be unable to reach its own public URL.
  const builtIn = continuePageUrl !== "" && continuePageUrl === defaultsFor(adapters, project).continuePageUrl;
  const page = continuePageUrl && !builtIn ? visitPage(adapters, continuePageUrl) : null;
  await Promise.all([
    check("siteUrl", async () => judgeSiteUrl(await site(), production)),
    publicAuthUrl && check("publicAuthUrl", () => checkAuthUrl(adapters, publicAuthUrl, site)),
    confirmRoute && check("confirmRoute", () => checkConfirmRoute(adapters, confirmRoute)),
  ]);
  if (builtIn) round.findings.continuePageUrl = passed("Linkdesk serves the sandbox's continue page itself.");
  if (pageSetsPasswords && !continuePageUrl)
    round.findings.passwords = warning("The continue page cannot set passwords until you enter the Continue page URL.");
  if (pageSignsIn && !continuePageUrl)
    round.findings.signIn = warning("The continue page cannot sign people in until you enter the Continue page URL.");
  if (!page) return round;

  const inEffect = (field: "publicAuthUrl" | "confirmRoute"): boolean =>
    project.policy[field] !== "" && !storedCheckOf(project, field, round.storedChecks)?.fault;
  if (!project.sandbox && !inEffect("publicAuthUrl") && !inEffect("confirmRoute"))
    await check("authUrl", () => checkAuthUrl(adapters, project.gotrue.authUrl, site));
  await notePage(project, before, round, page);
  await noteCalls(adapters, project, before, round, await page, async () => {
    const known = wanted("siteUrl") ? await site() : undefined;
    return known?.unusable ? undefined : known?.lands;
  });
  return round;
}
