import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { List } from "@/lib/bulk/list";
import { metadataColumns } from "@/lib/bulk/row-metadata";
import { counted, DAY, spanInWords } from "@/lib/text/time";
import { RowFaults } from "./row-faults";

interface Props {
  list: List;
  withMetadata: boolean;
  lifetimeSeconds: number | null;
  saml: boolean;
}

const SHOWN = 8;

function Lifetime({ seconds }: { seconds: number | null }): ReactNode {
  if (seconds === null)
    return (
      <Notice kind="note">
        The links’ lifetime is unknown, and on hosted projects it is one hour unless changed. Check it in Supabase, and
        enter it under Settings.
      </Notice>
    );
  const lasts = `These links expire after ${spanInWords(seconds * 1000)}.`;
  return seconds * 1000 < DAY ? (
    <Notice kind="note">{lasts} That is under a day, so many people will open theirs too late.</Notice>
  ) : (
    <p>{lasts}</p>
  );
}

export function ListPreview({ list, withMetadata, lifetimeSeconds, saml }: Props): ReactNode {
  const good = list.rows.filter(({ email }) => email);
  const bad = list.rows
    .filter(({ email }) => !email)
    .map(({ line, typed, fault = "" }) => ({ line, text: typed, cause: fault }));
  const kept = metadataColumns(list);
  const left = list.columns.filter((name) => !kept.includes(name));
  const rows = good.slice(0, SHOWN).map(({ line, email, cells }, key) => ({
    key,
    cells: [
      String(line),
      email,
      ...(list.columns.length > 0
        ? [
            list.columns
              .flatMap((name, at) => (cells[at] && kept.includes(name) ? `${name}: ${cells[at]}` : []))
              .join(" · ")
              .slice(0, 300),
          ]
        : []),
    ],
  }));
  return (
    <Card title="Preview">
      <p className="font-medium" role="status">
        {counted(good.length, "row")} ready
        {bad.length > 0 && `; ${bad.length.toLocaleString("en")} bad or repeated, which will be skipped`}.
      </p>
      <Lifetime seconds={lifetimeSeconds} />
      {saml && (
        <Notice kind="note">
          This project has SAML on. A run does no search, so SSO accounts go unseen: an invitation would make a second
          account beside one.
        </Notice>
      )}
      <RowFaults label="Bad or repeated rows" rows={bad} />
      <Table
        label="The first rows"
        columns={[
          "Line",
          "Address",
          ...(list.columns.length > 0 ? [withMetadata ? "User metadata" : "Other columns"] : []),
        ]}
        rows={rows}
      />
      <p className="text-soft text-xs wrap-anywhere empty:hidden">
        {[
          good.length > SHOWN && `And ${counted(good.length - SHOWN, "more row")}.`,
          withMetadata && left.length > 0 && `Kept out of the metadata, since it may be secret: ${left.join(", ")}.`,
          ...list.remarks,
        ]
          .filter(Boolean)
          .join(" ")}
      </p>
    </Card>
  );
}
