import { ok, refuse, type Failure } from "@/lib/domain/result/result";
import { emailIn } from "@/lib/domain/text/email";
import type { ColumnChoice } from "./list";
import type { Head } from "./head";
import { isMainHeading, isPlainHeading, isSideHeading } from "./headings";
import { mainColumn } from "./main-column";
import { excerpt } from "./table";

type Picked =
  { ok: true; value: { column: number; choices: ColumnChoice[] } } | (Failure & { choices?: ColumnChoice[] });

interface Tally {
  column: number;
  filled: number;
  withAt: number;
  example?: string;
}

// Enough to tell emails from handles such as @support, without parsing every cell.
const MAX_TRIES = 200;

function tally({ body }: Head, columns: number[]): Tally[] {
  return columns.map((column) => {
    const filled = body.flatMap(({ cells }) => cells.get(column) ?? []);
    const withAt = filled.filter((cell) => cell.includes("@"));
    const example = withAt.slice(0, MAX_TRIES).find((cell) => emailIn(cell) !== null);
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
  const found = tests.map((test) => all.filter(test)).find((some) => some.length > 0) ?? [];
  // If the Email column is empty, a column of managers' emails must not be used in its place.
  const heading = ({ column }: Tally): string => head.header?.cells.get(column) ?? "";
  if (found.length === 0 || !found.every((each) => isSideHeading(heading(each)))) return found;
  return all.filter(
    (each) => found.includes(each) || headed(each) || (isMainHeading(heading(each)) && /mail/i.test(heading(each))),
  );
}

/** `columns` are those in use, and `answer` is the one that the user chose. */
export function pickEmailColumn(head: Head, columns: number[], answer?: number): Picked {
  if (answer !== undefined && !columns.includes(answer))
    return refuse("no_such_column", `The list has nothing in column ${answer}. Choose a column that contains emails.`);
  const found = candidates(head, columns);
  const offered =
    answer === undefined || found.some(({ column }) => column === answer)
      ? found
      : [...found, ...tally(head, [answer])];
  const choices = offered.map(({ column, example }) => ({
    column,
    name: excerpt(head.header?.cells.get(column) ?? `Column ${column}`),
    example: excerpt(example ?? head.body[0]?.cells.get(column) ?? ""),
  }));
  if (answer !== undefined) return ok({ column: answer, choices });

  const [first, ...others] = found;
  if (!first)
    return refuse(
      "no_addresses",
      "No email address was found. Check that this is the right list, and that a comma, semicolon, tab or vertical bar separates its columns.",
    );
  if (others.length === 0) return ok({ column: first.column, choices });
  const main = mainColumn(
    head,
    found.map(({ column }) => column),
  );
  if (main !== undefined && found.some(({ column, withAt }) => column === main && withAt > 0))
    return ok({ column: main, choices });
  return {
    ...refuse("which_column", "More than one column could be the email column. Choose which column to use."),
    choices,
  };
}
