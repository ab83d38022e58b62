"use client";

import type { ReactNode } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { Button } from "@/components/ui/button";

export default function ErrorPage(): ReactNode {
  return (
    <AuthPage title="This page could not be shown">
      <p role="alert">
        Most likely the desk cannot reach its store. Try again in a moment; if it lasts, ask an admin to check the
        desk’s log.
      </p>
      <Button onClick={() => location.reload()}>Try again</Button>
    </AuthPage>
  );
}
