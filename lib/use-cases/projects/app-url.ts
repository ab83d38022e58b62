import { isPath, isWebUrl } from "@/lib/domain/link/redirect";
import type { Project } from "./project";

/** Undefined if GoTrue does not say, or where it is no web page, such as an app's own scheme. */
export async function siteUrlOf({ probes }: Pick<Project, "probes">): Promise<string | undefined> {
  const lands = (await probes.redirect(""))?.lands;
  return lands && isWebUrl(lands) ? lands : undefined;
}

/** Makes a path on the app a whole URL. Anything else stays as it is, and so does a path while the app's URL is unknown. */
export async function onApp(project: Pick<Project, "policy" | "probes">, redirect: string): Promise<string> {
  if (!isPath(redirect)) return redirect;
  const { appUrl, confirmRoute } = project.policy;
  const base = [appUrl, confirmRoute].find(isWebUrl) ?? (await siteUrlOf(project));
  return base ? new URL(base).origin + redirect : redirect;
}
