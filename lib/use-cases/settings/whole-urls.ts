import { SITE_URL } from "@/lib/domain/link/confirm-route";
import { isPath } from "@/lib/domain/link/redirect";
import type { Policy } from "@/lib/domain/policy/policy";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { onApp, siteUrlOf } from "@/lib/use-cases/projects/app-url";
import type { Project } from "@/lib/use-cases/projects/project";

const NO_BASE =
  "Linkdesk does not know your app’s URL, because it could not get an http or https Site URL from Supabase. Enter a full URL here.";

async function withSiteUrl(project: Project, route: string): Promise<string> {
  const site = route.includes(SITE_URL) && (await siteUrlOf(project));
  return site ? route.replaceAll(SITE_URL, site.replace(/\/$/, "")) : route;
}

/**
 * Paths and `{{ .SiteURL }}` are expanded to full URLs when they are saved. That way an approver sees the real host,
 * and a later change of the Site URL cannot send tokens somewhere else.
 */
export async function withWholeUrls(project: Project, typed: Policy): Promise<Result<Policy>> {
  const { probes } = project;
  const route = await withSiteUrl(project, typed.confirmRoute);
  const confirmRoute = await onApp({ probes, policy: typed }, route);
  const whole = (url: string): Promise<string> => onApp({ probes, policy: { ...typed, confirmRoute } }, url);
  const presets = await Promise.all(typed.redirectPresets.map(whole));
  const landings = await Promise.all(
    Object.entries(typed.defaultRedirects).map(async ([type, url]) => [type, await whole(url)] as const),
  );

  const [field] =
    [
      ["confirmRoute", confirmRoute],
      ...presets.map((url) => ["redirectPresets", url]),
      ...landings.map(([type, url]) => [`defaultRedirects.${type}`, url]),
    ].find(([, url = ""]) => isPath(url) || url.includes(SITE_URL)) ?? [];
  if (field) return refuse("invalid_input", NO_BASE, { field });
  return ok({
    ...typed,
    confirmRoute,
    redirectPresets: [...new Set(presets)],
    defaultRedirects: Object.fromEntries(landings),
  });
}
