import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { CompanyButton } from "@/components/sign-in/company-button";
import { SignInForm } from "@/components/sign-in/sign-in-form";
import { Notice } from "@/components/ui/notice";
import { loadSignIn } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "Sign in" };

export default async function Page(): Promise<ReactNode> {
  const { next, refusal, company, companyOnly, demo } = await loadSignIn();
  return (
    <AuthPage title="Staff sign-in">
      {refusal && <Notice kind="stop">{refusal}</Notice>}
      {company && <CompanyButton next={next} only={companyOnly} />}
      {!companyOnly && <SignInForm next={next} demo={demo} />}
    </AuthPage>
  );
}
