import { type ReactNode, useId, useMemo } from "react";
import { Checkbox } from "@/components/ui/field";
import { type Column, judgeColumns, tickedColumns } from "@/lib/domain/lists/columns/judge-columns";
import type { List } from "@/lib/domain/lists/table/list";
import { leftOutRemarks } from "@/lib/domain/lists/columns/row-metadata";

function hintFor({ name, key, barred, secret, hidden }: Column): string {
  if (barred) return secret ? `${barred} It is also left out of the results file.` : barred;
  return [hidden && "Hidden in the sheet.", key !== name && `Stored as ${key}.`].filter(Boolean).join(" ");
}

export function MetadataColumns({
  list,
  onTick,
}: {
  list: List;
  onTick: (name: string, ticked: boolean) => void;
}): ReactNode {
  const id = useId();
  const remarks = useMemo(() => leftOutRemarks(list), [list]);
  const ticked = tickedColumns(list);
  if (list.columns.length === 0) return null;
  return (
    <fieldset aria-describedby={id} className="grid min-w-0 grid-cols-1 gap-1">
      <legend className="font-medium">Columns that become user metadata</legend>
      <p id={id} className="text-soft text-xs">
        Customers can read their own metadata, and it is included in their access tokens. Tick only the columns that
        they may see.
      </p>
      <div className="[&_label:has(:disabled)]:text-soft mt-1 grid grid-cols-1 gap-x-4 gap-y-1 wrap-anywhere sm:grid-cols-2">
        {judgeColumns(list).map((column) => (
          <Checkbox
            key={column.name}
            label={column.name}
            hint={hintFor(column)}
            disabled={column.barred !== undefined}
            checked={ticked.includes(column)}
            onChange={(event) => onTick(column.name, event.target.checked)}
          />
        ))}
      </div>
      {remarks.length > 0 && (
        <p role="status" className="text-warn text-xs wrap-anywhere">
          {remarks.join(" ")}
        </p>
      )}
    </fieldset>
  );
}
