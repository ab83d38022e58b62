import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { EnrolForm } from "@/components/sign-in/enrol-form";
import { loadEnrolment } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "Authenticator" };

export default async function Page(): Promise<ReactNode> {
  return (
    <AuthPage title="Set up your authenticator">
      <EnrolForm {...await loadEnrolment()} />
    </AuthPage>
  );
}
