import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { LinkButton } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <AuthPage title="Page not found">
      <LinkButton href="/">Go to Linkdesk</LinkButton>
    </AuthPage>
  );
}
