import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { LinkButton } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <AuthPage title="There is no such page">
      <LinkButton href="/">Go to the desk</LinkButton>
    </AuthPage>
  );
}
