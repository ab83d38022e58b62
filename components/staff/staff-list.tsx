"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { ProblemAlert } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { ApiToken } from "@/lib/domain/api/token";
import type { Member } from "@/lib/domain/staff/member";
import { moment } from "@/lib/domain/text/time";
import { enableStaffAction } from "@/lib/entry/actions/staff";
import { AccessDialog } from "./access-dialog";
import { DisableDialog } from "./disable-dialog";
import { ResetDialog } from "./reset-dialog";

type Open = { dialog: "access"; member: Member | null } | { dialog: "reset" | "disable"; member: Member };

function waysIn({ disabled, password, authenticator, company }: Member): ReactNode {
  if (disabled) return <Badge tone="bad">Disabled</Badge>;
  const ways = [
    company && "Company account",
    password && (authenticator ? "Password and authenticator" : "Password only"),
  ];
  return ways.filter(Boolean).join(", ") || <Badge tone="warn">Not set up yet</Badge>;
}

export function StaffList({
  staff,
  projects,
  tokens,
}: {
  staff: Member[];
  projects: { id: string; name: string }[];
  tokens: ApiToken[];
}): ReactNode {
  const [open, setOpen] = useState<Open | null>(null);
  const router = useRouter();
  const enable = useAction(enableStaffAction);
  function close(): void {
    setOpen(null);
    router.refresh();
  }
  const rows = staff.map((member) => ({
    key: member.email,
    cells: [
      <span key="email" className="font-medium">
        {member.email}
      </span>,
      <span key="role" className="whitespace-nowrap">
        {member.role}
      </span>,
      member.projects
        ?.map((id) => projects.find((project) => project.id === id)?.name ?? `${id} (no such project)`)
        .join(", ") ?? "All",
      waysIn(member),
      member.lastSignInAt === null ? "Never" : moment(member.lastSignInAt),
      <Row key="actions">
        <Button small onClick={() => setOpen({ dialog: "access", member })}>
          Change
        </Button>
        {member.disabled ? (
          <Button small onClick={() => setOpen({ dialog: "disable", member })}>
            Revoke links
          </Button>
        ) : (
          <Button small onClick={() => setOpen({ dialog: "reset", member })}>
            Reset
          </Button>
        )}
        {member.disabled ? (
          <Button small onClick={() => void enable.run({ email: member.email, basis: member.basis }).then(close)}>
            Enable
          </Button>
        ) : (
          <Button small tone="danger" onClick={() => setOpen({ dialog: "disable", member })}>
            Disable
          </Button>
        )}
      </Row>,
    ],
  }));
  return (
    <>
      <Button tone="primary" className="justify-self-start" onClick={() => setOpen({ dialog: "access", member: null })}>
        Add staff
      </Button>
      <ProblemAlert problem={enable.problem} />
      <Table label="Staff" columns={["Email", "Role", "Projects", "Sign-in", "Last seen", ""]} rows={rows} />
      {open?.dialog === "access" && <AccessDialog member={open.member} projects={projects} onClose={close} />}
      {open?.dialog === "reset" && <ResetDialog member={open.member} onClose={close} />}
      {open?.dialog === "disable" && <DisableDialog member={open.member} tokens={tokens} onClose={close} />}
    </>
  );
}
