import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InvalidArgumentError, type Command } from "commander";
import { checkLine, checkRemarks } from "@/lib/domain/lists/columns/check-report";
import { MAX_BYTES, type Reading, type ReadOptions } from "@/lib/domain/lists/table/list";
import { tooLarge } from "@/lib/domain/lists/table/limits";
import { readForRun } from "@/lib/domain/lists/columns/read-for-run";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { counted } from "@/lib/domain/text/time";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  ENOTDIR: "does not exist. Check the path.",
  EISDIR: "is a folder. Give the path of a file.",
  EACCES: "cannot be read by this user. Check its permissions.",
};

function columnNumber(typed: string): number {
  if (!/^[1-9]\d{0,5}$/.test(typed)) throw new InvalidArgumentError("Give the column's number. The first column is 1.");
  return Number(typed);
}

async function bytesOf(file: string): Promise<Uint8Array> {
  try {
    // A pipe reports no size, so the read itself must be limited too.
    if ((await stat(file)).size <= MAX_BYTES) return await buffer(createReadStream(file, { end: MAX_BYTES }));
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new OperatorError(`${file} ${FILE_FAULTS[code] ?? `could not be read (${code}). Check the path.`}`);
  }
  throw new OperatorError(tooLarge().problem.message);
}

function refusal(reading: Reading & { ok: false }): OperatorError {
  const { problem, choices = [], sheets = [], sheet, hiddenRows, inactiveRows } = reading;
  const flags = [
    ...choices.map(({ column, name, example }) => `--column ${column}  ${name}, such as ${example}`),
    ...sheets.filter((name) => name !== sheet).map((name) => `--sheet ${JSON.stringify(name)}`),
    ...(hiddenRows ? [`--hidden-rows  includes ${counted(hiddenRows, "hidden row")}`] : []),
    ...(inactiveRows ? [`--inactive-rows  includes ${counted(inactiveRows, "inactive row")}`] : []),
  ];
  return new OperatorError([problem.message, ...flags].join("\n  "));
}

async function check(file: string, options: ReadOptions): Promise<void> {
  const reading = await readForRun(await bytesOf(file), options);
  if (!reading.ok) throw refusal(reading);
  // Output for a program has every column as it was typed. On a terminal, secrets are masked.
  const list = reading.value;
  const masked = process.stdout.isTTY;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  for (const row of list.rows) {
    if (!process.stdout.writable) break;
    process.stdout.write(`${checkLine(list, row, { masked })}\n`);
  }
  for (const remark of checkRemarks(list, { ...options, masked })) console.error(remark);
}

export function addBulkCommands(program: Command): void {
  program
    .command("bulk")
    .description("work with lists of emails")
    .command("check")
    .description("show how a list is read, as one line of JSON for each row")
    .argument("<file>", "a CSV, TSV, text, JSON or xlsx file")
    .option("--column <number>", "the number of the email column (the first column is 1)", columnNumber)
    .option("--sheet <name>", "the sheet to read, by name or number (the first sheet is 1)")
    .option("--encoding <label>", "a text file's encoding, such as windows-1250 or shift_jis")
    .option("--hidden-rows", "include rows that are hidden or filtered out in the sheet")
    .option("--inactive-rows", "include rows marked as deactivated, suspended, unsubscribed or bots")
    .action(check);
}
