import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { PasswordSwitch } from "@/components/staff/password-switch";
import { StaffList } from "@/components/staff/staff-list";
import { TokenList } from "@/components/tokens/token-list";
import { loadStaff } from "@/lib/entry/pages/admin";

export const metadata = { title: "Staff" };

export default async function Page(): Promise<ReactNode> {
  const { frame, view } = await loadStaff();
  return (
    <Shell frame={frame} path="/staff" title="Staff">
      <StaffList staff={view.staff} projects={view.projects} tokens={view.tokens} />
      <TokenList tokens={view.tokens} projects={view.projects} apiUrl={view.apiUrl} linksPerHour={view.linksPerHour} />
      <PasswordSwitch company={view.company} off={view.passwordsOff} />
    </Shell>
  );
}
