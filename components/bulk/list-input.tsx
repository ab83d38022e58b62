import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextArea } from "@/components/ui/field";
import { ProblemAlert } from "@/components/ui/notice";
import { type List, MAX_BYTES, type Reading } from "@/lib/bulk/list";
import { refuse } from "@/lib/result";

async function readSource(source: File | string, column: number | undefined): Promise<Reading> {
  try {
    const { readFile, readText } = await import("@/lib/bulk/read/read-list");
    if (typeof source === "string") return readText(source, column);
    // One byte past the limit is enough for the reader to refuse the file.
    return await readFile(new Uint8Array(await source.slice(0, MAX_BYTES + 1).arrayBuffer()), column);
  } catch {
    return refuse(
      "unreadable",
      "The list could not be read. Choose the file again; if that fails too, reload the page.",
    );
  }
}

/** A file or pasted text, whichever came last. It is read in the browser. */
export function ListInput({ onList }: { onList: (list: List | undefined) => void }): ReactNode {
  const [asked, setAsked] = useState<{ source: File | string; column?: number }>({ source: "" });
  const [reading, setReading] = useState<Reading>();
  const file = useRef<HTMLInputElement>(null);

  function ask(next: typeof asked): void {
    if (typeof next.source === "string" && file.current) file.current.value = "";
    setAsked(next);
    setReading(undefined);
    onList(undefined);
  }
  useEffect(() => {
    const { source, column } = asked;
    if (typeof source === "string" && !source.trim()) return;
    let wanted = true;
    const timer = setTimeout(
      async () => {
        const read = await readSource(source, column);
        if (!wanted) return;
        setReading(read);
        onList(read.ok ? read.value : undefined);
      },
      typeof source === "string" ? 200 : 0,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [asked, onList]);

  const failed = reading?.ok === false ? reading : undefined;
  const choices = failed?.choices?.map(({ column, name, example }) => (
    <Button key={column} small onClick={() => ask({ ...asked, column })}>
      {name} ({example})
    </Button>
  ));
  return (
    <>
      <label className="grid grid-cols-1 gap-1 font-medium">
        Recipients file
        <input
          ref={file}
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={(event) => ask({ source: event.target.files?.[0] ?? "" })}
          className="text-soft file:border-edge file:bg-card file:text-ink hover:file:bg-well rounded-md font-normal file:mr-3 file:min-h-9 file:cursor-pointer file:rounded-md file:border file:px-3 file:font-medium"
        />
      </label>
      <TextArea
        label="Or paste addresses"
        mono
        hint="CSV, TSV, text, xlsx or spreadsheet cells: up to 10,000 rows and 5 MB."
        onChange={(event) => ask({ source: event.target.value })}
      />
      <ProblemAlert problem={failed?.problem} actions={choices} />
    </>
  );
}
