import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextArea } from "@/components/ui/field";
import { ProblemAlert } from "@/components/ui/notice";
import { type List, MAX_BYTES, type Reading, type ReadOptions } from "@/lib/domain/lists/table/list";
import { refuse } from "@/lib/domain/result/result";
import { MetadataColumns } from "./metadata-columns";
import { ReadChoices } from "./read-choices";

interface Props {
  onList: (list: List | undefined) => void;
  /** False where the run sends no metadata, so that there are no columns to choose. */
  metadata?: boolean;
}

interface Asked {
  source: File | string;
  options: ReadOptions;
}

const UNTOUCHED: Asked = { source: "", options: {} };

async function readSource({ source, options }: Asked): Promise<Reading> {
  try {
    const { readForRun } = await import("@/lib/domain/lists/columns/read-for-run");
    if (typeof source === "string") return await readForRun(source, options);
    // One byte past the limit is enough for the parser to refuse the file.
    return await readForRun(new Uint8Array(await source.slice(0, MAX_BYTES + 1).arrayBuffer()), options);
  } catch {
    return refuse(
      "unreadable",
      "The list could not be read. Choose the file again. If that also fails, reload the page.",
    );
  }
}

/** Takes a file or pasted text, whichever came last, and parses it in the browser. */
export function ListInput({ onList, metadata = true }: Props): ReactNode {
  const [asked, setAsked] = useState(UNTOUCHED);
  // The previous result stays while the list is parsed with a new option, so that the option's control keeps the focus.
  const [answer, setAnswer] = useState<{ to: Asked; reading: Reading }>();
  const [ticks, setTicks] = useState<ReadonlyMap<string, boolean>>(new Map());
  const file = useRef<HTMLInputElement>(null);
  const reading = answer?.reading;

  function take(source: File | string): void {
    if (typeof source === "string" && file.current) file.current.value = "";
    setAsked({ source, options: {} });
    setAnswer(undefined);
    setTicks(new Map());
  }
  function choose(choice: ReadOptions): void {
    // The options chosen for one sheet do not apply to another.
    if (choice.sheet) setTicks(new Map());
    setAsked({ ...asked, options: choice.sheet ? choice : { ...asked.options, ...choice } });
  }
  useEffect(() => {
    const { source } = asked;
    if (typeof source === "string" && !source.trim()) return;
    let wanted = true;
    const timer = setTimeout(
      async () => {
        const read = await readSource(asked);
        if (wanted) setAnswer({ to: asked, reading: read });
      },
      typeof source === "string" && asked.options.column === undefined ? 200 : 0,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [asked]);

  const list = useMemo(() => {
    if (!reading?.ok) return undefined;
    const { columns, ticked = [] } = reading.value;
    return { ...reading.value, ticked: columns.filter((name) => ticks.get(name) ?? ticked.includes(name)) };
  }, [reading, ticks]);
  const current = answer?.to === asked ? list : undefined;
  useEffect(() => {
    if (asked !== UNTOUCHED) onList(current);
  }, [asked, current, onList]);

  const failed = reading?.ok === false ? reading : undefined;
  const choices = failed?.choices?.map(({ column, name, example }) => (
    <Button key={column} small onClick={() => choose({ column })}>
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
          accept=".csv,.tsv,.txt,.md,.json,.jsonl,.ndjson,.xlsx"
          onChange={(event) => take(event.target.files?.[0] ?? "")}
          className="text-soft file:border-edge file:bg-card file:text-ink hover:file:bg-well rounded-md font-normal file:mr-3 file:min-h-9 file:cursor-pointer file:rounded-md file:border file:px-3 file:font-medium"
        />
      </label>
      <TextArea
        label="Or paste addresses"
        mono
        hint="Use CSV, TSV, text, JSON, xlsx or cells copied from a spreadsheet. The limit is 10,000 rows and 5 MB."
        onChange={(event) => take(event.target.value)}
      />
      <ProblemAlert problem={failed?.problem} actions={choices} />
      {reading && <ReadChoices reading={reading} options={asked.options} onChoose={choose} />}
      {metadata && list && (
        <MetadataColumns list={list} onTick={(name, on) => setTicks(new Map(ticks).set(name, on))} />
      )}
    </>
  );
}
