import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";

const AT_FIRST = 200;

export function RowFaults({
  label,
  rows,
}: {
  label: string;
  rows: { line: number; text: string; cause: string }[];
}): ReactNode {
  const [all, setAll] = useState(false);
  if (rows.length === 0) return null;
  return (
    <section aria-label={label} tabIndex={0} className="max-h-72 overflow-y-auto rounded-lg border px-3">
      <ul className="divide-y">
        {(all ? rows : rows.slice(0, AT_FIRST)).map(({ line, text, cause }, index) => (
          <li key={index} className="py-1.5 wrap-anywhere">
            <span className="text-soft tabular-nums">Line {line}</span>{" "}
            <bdi className="font-medium">{text.slice(0, 200)}</bdi>
            <p className="text-bad text-xs">{cause}</p>
          </li>
        ))}
      </ul>
      {!all && rows.length > AT_FIRST && (
        <Button small className="my-2" onClick={() => setAll(true)}>
          Show all {rows.length.toLocaleString("en")}
        </Button>
      )}
    </section>
  );
}
