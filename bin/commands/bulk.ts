import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InvalidArgumentError, type Command } from "commander";
import { MAX_BYTES, type ListRow } from "@/lib/bulk/list";
import { tooLarge } from "@/lib/bulk/read/limits";
import { readFile } from "@/lib/bulk/read/read-list";
import { OperatorError } from "@/lib/config/operator-error";
import { counted } from "@/lib/text/time";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  ENOTDIR: "does not exist. Check the path.",
  EISDIR: "is a folder. Name a file in it.",
  EACCES: "may not be read by this user. Check its permissions.",
};

function columnNumber(typed: string): number {
  if (!/^[1-9]\d{0,5}$/.test(typed)) throw new InvalidArgumentError("Give the column's number, counted from 1.");
  return Number(typed);
}

async function bytesOf(file: string): Promise<Uint8Array> {
  try {
    // A pipe has no size, so the read has a bound of its own.
    if ((await stat(file)).size <= MAX_BYTES) return await buffer(createReadStream(file, { end: MAX_BYTES }));
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new OperatorError(`${file} ${FILE_FAULTS[code] ?? `could not be read (${code}). Check the path.`}`);
  }
  throw new OperatorError(tooLarge().problem.message);
}

function jsonLine({ line, email, typed, fault, cells }: ListRow, columns: string[]): string {
  const data = Object.fromEntries(columns.map((name, at) => [name, cells[at]]));
  return JSON.stringify(email === null ? { line, email, typed, error: fault, data } : { line, email, data });
}

async function check(file: string, options: { column?: number }): Promise<void> {
  const reading = await readFile(await bytesOf(file), options.column);
  if (!reading.ok) {
    const choices = (reading.choices ?? []).map(
      ({ column, name, example }) => `  --column ${column}  ${name}, such as ${example}`,
    );
    throw new OperatorError([reading.problem.message, ...choices].join("\n"));
  }
  const { rows, columns, remarks } = reading.value;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  for (const row of rows) {
    if (!process.stdout.writable) break;
    process.stdout.write(`${jsonLine(row, columns)}\n`);
  }
  const good = rows.filter((row) => row.email !== null).length;
  for (const remark of remarks) console.error(remark);
  console.error(`${counted(rows.length, "row")}: ${good} good, ${rows.length - good} bad or repeated.`);
}

export function addBulkCommands(program: Command): void {
  program
    .command("bulk")
    .description("work with lists of addresses")
    .command("check")
    .description("show how a list is read, as one line of JSON for each row")
    .argument("<file>", "a CSV, TSV, text or xlsx file")
    .option("--column <number>", "the column with the addresses, counted from 1", columnNumber)
    .action(check);
}
