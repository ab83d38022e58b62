"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useNow } from "@/components/data/use-now";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Small, Table } from "@/components/ui/table";
import type { ApiToken } from "@/lib/domain/api/token";
import { DAY, moment } from "@/lib/domain/text/time";
import { RevokeDialog } from "./revoke-dialog";
import { TokenDialog, type TokenSetting } from "./token-dialog";

export function TokenList({ tokens, ...setting }: TokenSetting & { tokens: ApiToken[] }): ReactNode {
  const [open, setOpen] = useState<ApiToken | "new" | null>(null);
  const router = useRouter();
  const now = useNow();
  function close(): void {
    setOpen(null);
    router.refresh();
  }
  const rows = tokens.map((token) => {
    const project = setting.projects.find(({ id }) => id === token.project);
    const left = token.expiresAt - now;
    return {
      key: token.name,
      cells: [
        <>
          <span className="font-medium">{token.name}</span>
          <Small>Shown to {token.shownTo}</Small>
        </>,
        project?.name ?? `${token.project} (no such project)`,
        <>
          {token.types.join(", ")}
          <Small>{`${token.sendOnly || project?.sendOnly ? "Send-only, " : ""}${token.perHour.toLocaleString("en")} an hour`}</Small>
        </>,
        <>
          <span className="whitespace-nowrap">{moment(token.expiresAt).slice(0, 10)}</span>{" "}
          {left < 14 * DAY && <Badge tone={left > 0 ? "warn" : "bad"}>{left > 0 ? "Soon" : "Expired"}</Badge>}
        </>,
        token.lastUsedAt === null ? "Never" : moment(token.lastUsedAt),
        <Button key="revoke" small tone="danger" onClick={() => setOpen(token)}>
          Revoke
        </Button>,
      ],
    };
  });
  return (
    <Card title="API tokens" aside={<Button onClick={() => setOpen("new")}>New token</Button>}>
      {rows.length === 0 && (
        <p className="text-soft">
          An API token lets a program generate links without the service-role key. Linkdesk applies its usual rules, and
          logs each link in the audit log.
        </p>
      )}
      <Table label="API tokens" columns={["Name", "Project", "Types", "Expires", "Last used", ""]} rows={rows} />
      {open === "new" && <TokenDialog {...setting} onClose={close} />}
      {open && open !== "new" && <RevokeDialog token={open} onClose={close} />}
    </Card>
  );
}
