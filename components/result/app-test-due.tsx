import type { ReactNode } from "react";
import { may } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";

/** A one-line reminder that is shown until the app test has passed. */
export function AppTestDue({ project: { id, role, appTest } }: { project: DeskProject }): ReactNode {
  if (appTest !== "due" && appTest !== "failed") return null;
  // Open a new tab, because leaving this page would lose the link.
  const test = (
    <a className="text-accent-ink underline" href={`/settings?project=${id}#app`} target="_blank">
      Run the app test
    </a>
  );
  const failed = appTest === "failed";
  return (
    <p className={`text-xs ${failed ? "text-bad" : "text-soft"}`}>
      {failed
        ? "The app test failed, so the customer may arrive signed out."
        : "Links have not been tested with your app."}{" "}
      {may(role, "policy.edit") ? test : "An admin can run the app test"}.
    </p>
  );
}
