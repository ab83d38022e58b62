"use client";

import { CircleAlert, CircleCheck, Clock, Info } from "lucide-react";
import type { ReactNode } from "react";
import type { Problem } from "@/lib/domain/result/result";
import { Button, LinkButton } from "./button";
import { Disclosure, RawText } from "./disclosure";

const KINDS = {
  stop: { role: "alert", Icon: CircleAlert, look: "bg-bad-wash text-bad" },
  note: { role: "note", Icon: Info, look: "bg-warn-wash text-warn" },
  waiting: { role: "status", Icon: Clock, look: "bg-accent-wash text-accent-ink" },
  done: { role: "status", Icon: CircleCheck, look: "bg-good-wash text-good" },
};

export function Notice({
  kind,
  children,
  actions,
}: {
  kind: keyof typeof KINDS;
  children: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  const { role, Icon, look } = KINDS[kind];
  return (
    <div role={role} className={`flex gap-2 rounded-lg px-3 py-2.5 ${look}`}>
      <Icon className="mt-0.5" />
      <div className="grid min-w-0 grid-cols-1 gap-2">
        <p className="wrap-anywhere">{children}</p>
        <div className="flex flex-wrap items-center gap-2 empty:hidden">{actions}</div>
      </div>
    </div>
  );
}

interface Props {
  problem: Problem | null | undefined;
  actions?: ReactNode;
  /** Replaces the plain page reload, for a form that can keep its values. */
  reload?: () => void;
}

export function ProblemAlert({ problem, actions, reload }: Props): ReactNode {
  if (!problem) return null;
  return (
    <div className="grid grid-cols-1 gap-1">
      <Notice
        kind="stop"
        actions={
          <>
            {actions}
            {problem.code === "signed_out" && (
              <LinkButton small href="/sign-in" target="_blank">
                Sign in again in a new tab
              </LinkButton>
            )}
            {problem.code === "old_tab" && (
              <Button small onClick={reload ?? (() => window.open(location.href))}>
                {reload ? "Reload and keep the form" : "Open this page in a new tab"}
              </Button>
            )}
          </>
        }
      >
        {problem.message}
      </Notice>
      {problem.details && (
        <Disclosure title="Details">
          <RawText>{problem.details}</RawText>
        </Disclosure>
      )}
    </div>
  );
}
