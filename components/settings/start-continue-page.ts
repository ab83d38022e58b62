import { isWebUrl } from "@/lib/domain/link/redirect";
import type { Section } from "./policy-sections";

/** Fills in what is known, and opens the continue page's settings. Most apps' middleware leaves /auth open. */
export function startContinuePage(
  { form, reveal }: Pick<Section, "form" | "reveal">,
  switches: ("pageSignsIn" | "pageSetsPasswords")[],
): void {
  const app = form.getValues("appUrl")?.trim() ?? "";
  for (const name of switches) form.setValue(name, true, { shouldDirty: true });
  if (!form.getValues("continuePageUrl") && isWebUrl(app))
    form.setValue("continuePageUrl", `${app.replace(/\/+$/, "")}/auth/continue.html`, { shouldDirty: true });
  reveal("continuePageUrl");
}
