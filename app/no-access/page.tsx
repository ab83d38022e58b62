import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { LinkButton } from "@/components/ui/button";
import { homeOf } from "@/lib/domain/staff/roles";
import { loadRole } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "No access" };

export default async function Page(): Promise<ReactNode> {
  const role = await loadRole();
  return (
    <AuthPage title="No access">
      <p role="alert">The {role} role cannot open that page. If you need access, ask an admin.</p>
      <LinkButton href={homeOf(role)}>Go to your start page</LinkButton>
    </AuthPage>
  );
}
