import { type ReactNode, useMemo } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Small, Table } from "@/components/ui/table";
import { judgeColumns, tickedColumns } from "@/lib/domain/lists/columns/judge-columns";
import { shownRow } from "@/lib/domain/lists/columns/shown-row";
import type { List } from "@/lib/domain/lists/table/list";
import { metadataOf } from "@/lib/domain/lists/columns/row-metadata";
import { counted } from "@/lib/domain/text/time";
import { LifetimeNote } from "./lifetime-note";
import { RowFaults } from "./row-faults";

interface Props {
  list: List;
  withMetadata: boolean;
  lifetimeSeconds: number | null;
  saml: boolean;
}

const SHOWN = 8;

function pairs(entries: [string, string | undefined][]): string {
  const text = entries.flatMap(([name, value]) => (value ? `${name}: ${value.slice(0, 80)}` : [])).join(" · ");
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}

export function ListPreview({ list, withMetadata, lifetimeSeconds, saml }: Props): ReactNode {
  const good = list.rows.filter(({ email }) => email);
  const bad = useMemo(
    () =>
      list.rows
        .filter(({ email }) => !email)
        .map((row) => shownRow(list, row))
        .map(({ line, typed, fault = "" }) => ({ line, text: typed, cause: fault })),
    [list],
  );
  const ticked = withMetadata ? tickedColumns(list) : [];
  const others = judgeColumns(list).filter((column) => !ticked.includes(column));
  const secret = others.filter((column) => column.secret).map(({ name }) => name);
  const rows = good.slice(0, SHOWN).map((row, key) => {
    const sent = pairs(
      Object.entries(JSON.parse((withMetadata && metadataOf(list, row)) || "{}") as Record<string, string>),
    );
    const { cells } = shownRow(list, row);
    const rest = pairs(others.map(({ name, at }) => [name, cells[at]]));
    const values = withMetadata ? (
      <>
        {sent || "None"}
        <Small>{rest && `Not saved as metadata — ${rest}`}</Small>
      </>
    ) : (
      rest
    );
    const whole = (text: ReactNode): ReactNode => <div className="md:w-max md:max-w-56">{text}</div>;
    return { key, cells: [whole(row.line), whole(row.email), ...(list.columns.length > 0 ? [values] : [])] };
  });
  return (
    <Card title="Preview">
      <p className="font-medium" role="status">
        {counted(good.length, "row")} ready.
        {bad.length > 0 && ` ${counted(bad.length, "invalid or duplicate row")} will be skipped.`}
        {good.length > 0 && <span className="text-soft font-normal"> Each account is checked during the run.</span>}
      </p>
      <LifetimeNote seconds={lifetimeSeconds} />
      {saml && (
        <Notice kind="note">
          This project uses SAML single sign-on (SSO), and a bulk run does not search for SSO accounts. If you invite
          someone who already has an SSO account, they get a second account.
        </Notice>
      )}
      <RowFaults label="Invalid or duplicate rows" rows={bad} />
      <Table
        label="The first rows"
        columns={[
          "Line",
          "Email",
          ...(list.columns.length > 0 ? [withMetadata ? "User metadata" : "Other columns"] : []),
        ]}
        rows={rows}
      />
      <p className="text-soft text-xs wrap-anywhere empty:hidden">
        {[
          good.length > SHOWN && `And ${counted(good.length - SHOWN, "more row")}.`,
          secret.length > 0 &&
            `Columns that may contain secrets are left out of the results file: ${secret.join(", ")}.`,
          ...list.remarks,
        ]
          .filter(Boolean)
          .join(" ")}
      </p>
    </Card>
  );
}
