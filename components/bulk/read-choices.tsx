import type { ReactNode } from "react";
import { Checkbox, Select } from "@/components/ui/field";
import { ENCODINGS, type Reading, type ReadOptions } from "@/lib/domain/lists/table/list";
import { counted } from "@/lib/domain/text/time";

interface Props {
  reading: Reading;
  options: ReadOptions;
  onChoose: (choice: ReadOptions) => void;
}

function SheetChoice({ reading, options, onChoose }: Props): ReactNode {
  const { sheets = [], sheet } = reading.ok ? reading.value : reading;
  if (sheets.length <= 1) return null;
  return (
    <Select
      label="Sheet"
      value={options.sheet ?? sheet ?? ""}
      onChange={(event) => onChoose({ sheet: event.target.value })}
    >
      {!options.sheet && !sheet && <option value="" disabled />}
      {sheets.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </Select>
  );
}

/** The encoding to suggest, or null when there is no doubt about it. */
function doubtfulEncoding(reading: Reading): ReadOptions["encoding"] | null {
  if (!reading.ok) return reading.problem.code === "wrong_encoding" ? "windows-1252" : null;
  return reading.value.encodingSure === false ? reading.value.encoding : null;
}

function EncodingChoice({ reading, options, onChoose }: Props): ReactNode {
  const encoding = options.encoding ?? doubtfulEncoding(reading);
  if (!encoding) return null;
  return (
    <Select
      label="Encoding"
      hint="If letters look wrong in the preview, choose another encoding."
      value={encoding}
      onChange={(event) => onChoose({ encoding: event.target.value })}
    >
      {ENCODINGS.map(({ label, name }) => (
        <option key={label} value={label}>
          {name}
        </option>
      ))}
    </Select>
  );
}

function EmailColumnChoice({ reading, options, onChoose }: Props): ReactNode {
  if (!reading.ok || reading.value.addressChoices.length <= 1) return null;
  const list = reading.value;
  return (
    <Select
      label="Email column"
      value={options.column ?? list.addressColumn ?? ""}
      onChange={(event) => onChoose({ column: Number(event.target.value) })}
    >
      {list.addressChoices.map(({ column, name, example }) => (
        <option key={column} value={column}>
          {example ? `${name} (${example})` : name}
        </option>
      ))}
    </Select>
  );
}

const LEFT_OUT = {
  hiddenRows: { noun: "hidden row", hint: "These rows are hidden or filtered out in the sheet." },
  inactiveRows: {
    noun: "inactive row",
    hint: "The list marks these rows as deactivated, suspended, unsubscribed or bots.",
  },
};

function LeftOutChoice({ kind, reading, options, onChoose }: Props & { kind: keyof typeof LEFT_OUT }): ReactNode {
  const count = (reading.ok ? reading.value : reading)[kind] ?? 0;
  if (count === 0 && !options[kind]) return null;
  const { noun, hint } = LEFT_OUT[kind];
  return (
    <Checkbox
      label={`Include ${count > 0 ? counted(count, noun) : `${noun}s`}`}
      hint={hint}
      checked={options[kind] ?? false}
      onChange={(event) => onChoose({ [kind]: event.target.checked })}
    />
  );
}

/** Shows a control for each guess about the file that could be wrong. A control stays once used, so the choice can be undone. */
export function ReadChoices(props: Props): ReactNode {
  return (
    <>
      <SheetChoice {...props} />
      <EncodingChoice {...props} />
      <EmailColumnChoice {...props} />
      <LeftOutChoice kind="hiddenRows" {...props} />
      <LeftOutChoice kind="inactiveRows" {...props} />
    </>
  );
}
