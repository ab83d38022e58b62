"use client";

import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { Button } from "@/components/ui/button";

export default function ErrorPage(): ReactNode {
  return (
    <AuthPage title="This page could not be shown">
      <p role="alert">
        Linkdesk probably cannot reach its database. Try again in a moment. If the problem continues, ask an admin to
        check the server log.
      </p>
      <Button onClick={() => location.reload()}>Try again</Button>
    </AuthPage>
  );
}
