import { ok, refuse, type Failure } from "@/lib/result";
import { addressIn } from "@/lib/text/address";
import type { ColumnChoice } from "../list";
import type { Head } from "./head";
import { isPlainHeading } from "./headings";
import { excerpt } from "./table";

type Picked = { ok: true; value: number } | (Failure & { choices?: ColumnChoice[] });

interface Tally {
  column: number;
  filled: number;
  withAt: number;
  example?: string;
}

// Enough to tell addresses from handles such as @support, without parsing every cell.
const MAX_TRIES = 200;

function tally({ body }: Head, columns: number[]): Tally[] {
  return columns.map((column) => {
    const filled = body.flatMap(({ cells }) => cells.get(column) ?? []);
    const withAt = filled.filter((cell) => cell.includes("@"));
    const example = withAt.slice(0, MAX_TRIES).find((cell) => addressIn(cell) !== null);
    return { column, filled: filled.length, withAt: withAt.length, example };
  });
}

function candidates(head: Head, columns: number[]): Tally[] {
  const all = tally(head, columns);
  const headed = ({ column }: Tally): boolean => isPlainHeading(head.header?.cells.get(column) ?? "");
  const tests: ((column: Tally) => boolean)[] = [
    (each) => (each.example !== undefined && each.withAt * 2 >= each.filled) || (headed(each) && each.withAt > 0),
    headed,
    (each) => each.example !== undefined,
    (each) => each.withAt > 0,
  ];
  return tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
}

/** `columns` are those in use, and `answer` is the one that the user chose. */
export function pickAddressColumn(head: Head, columns: number[], answer?: number): Picked {
  if (answer !== undefined)
    return columns.includes(answer)
      ? ok(answer)
      : refuse("no_such_column", `The list has nothing in column ${answer}. Choose a column that holds addresses.`);

  const [first, ...others] = candidates(head, columns);
  if (!first)
    return refuse(
      "no_addresses",
      "No email address was found. Check that this is the right list, and that a comma, semicolon or tab separates its columns.",
    );
  if (others.length === 0) return ok(first.column);
  return {
    ...refuse("which_column", "More than one column could be the address. Choose the one to use."),
    choices: [first, ...others].map(({ column, example }) => ({
      column,
      name: excerpt(head.header?.cells.get(column) ?? `Column ${column}`),
      example: excerpt(example ?? head.body[0]?.cells.get(column) ?? ""),
    })),
  };
}
