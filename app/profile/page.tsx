import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { ChangePassword } from "@/components/staff/change-password";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { loadProfile } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "Password and authenticator" };

export default async function Page(): Promise<ReactNode> {
  const { frame, view: member } = await loadProfile();
  return (
    <Shell frame={frame} path="/profile" title={frame.email}>
      {member?.password ? (
        <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
          <Card title="Password">
            <ChangePassword />
          </Card>
          <Card title="Authenticator">
            {member.authenticator ? (
              <p className="text-soft">
                Your authenticator is on. If you lose it, sign in with a recovery code and ask an admin for a reset.
              </p>
            ) : (
              <LinkButton href="/authenticator" className="justify-self-start">
                Set up an authenticator
              </LinkButton>
            )}
          </Card>
        </div>
      ) : (
        <p className="text-soft">
          You sign in with your company account, so your password and second factor are managed there.
        </p>
      )}
    </Shell>
  );
}
