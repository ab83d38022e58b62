import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { may } from "@/lib/domain/staff/roles";
import type { HandedLink } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import type { Way } from "./more-menu";

/** Tells staff what they should know about the way they just handed the link over. */
export function WayNotes({
  project,
  link,
  way,
}: {
  project: DeskProject;
  link: HandedLink;
  way: Way | undefined;
}): ReactNode {
  if (way === "webmail") return <Notice kind="done">The message is on the clipboard. Paste it into the draft.</Notice>;
  if (way === "no clipboard")
    return (
      <Notice kind="stop">
        The browser could not copy the message. Use Copy message under More, then paste it into the draft.
      </Notice>
    );
  if (way !== "chat" || link.secrets?.safeLink || project.wrongRoutes.includes("continuePageUrl")) return null;
  return (
    <Notice kind="note">
      A chat preview can use up this link before the customer opens it. To prevent that,{" "}
      {may(project.role, "policy.edit") ? "download" : "ask an admin to download"} the continue page under Settings, put
      it in your app’s public folder and enter its URL in Settings.
    </Notice>
  );
}
