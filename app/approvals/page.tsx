import type { ReactNode } from "react";
import { ApprovalsPage } from "@/components/approvals/approvals-page";
import { Shell } from "@/components/shell/shell";
import { loadApprovals } from "@/lib/entry/pages/admin";

export const metadata = { title: "Approvals" };

export default async function Page(): Promise<ReactNode> {
  const { frame, view } = await loadApprovals();
  return (
    <Shell frame={frame} path="/approvals" title="Approvals">
      <ApprovalsPage me={frame.email} projects={view} />
    </Shell>
  );
}
