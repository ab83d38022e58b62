import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { SetupForm } from "@/components/sign-in/setup-form";
import { LinkButton } from "@/components/ui/button";
import { loadSetup } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "Set up" };

export default async function Page(): Promise<ReactNode> {
  const { open, refusal } = await loadSetup();
  if (open)
    return (
      <AuthPage title={open.email ? "Choose your password" : "Become the first admin"}>
        <SetupForm {...open} />
      </AuthPage>
    );
  return (
    <AuthPage title="Set-up">
      <p role={refusal && "alert"}>{refusal ?? "This set-up link is no longer valid."}</p>
      <LinkButton href="/">Go to Linkdesk</LinkButton>
    </AuthPage>
  );
}
