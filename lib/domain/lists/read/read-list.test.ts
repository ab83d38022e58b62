import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { MAX_BYTES, MAX_ROWS, type List, type Reading } from "@/lib/domain/lists/table/list";
import { readFile, readText } from "./read-list";

const A = "a@example.com";
const B = "b@example.com";
const C = "c@example.com";

function list(reading: Reading): List {
  if (!reading.ok) throw new Error(reading.problem.message);
  return reading.value;
}
const rows = (reading: Reading) => list(reading).rows.map(({ email, cells }) => [email, ...cells]);
const problem = (reading: Reading) => (reading.ok ? undefined : reading.problem);

describe("the same rows as a clean file", () => {
  const clean = `Email,Team\n${A},00123\n${B},Café €\n`;
  const expected = [
    [A, "00123"],
    [B, "Café €"],
  ];

  it.each([
    ["semicolons", clean.replaceAll(",", ";")],
    ["tabs", clean.replaceAll(",", "\t")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["mixed line ends", clean.replace("\n", "\r\n")],
    ["a sep line", `sep=;\n${clean.replaceAll(",", ";")}`],
    ["a code fence", `\`\`\`csv\n${clean}\`\`\`\n`],
    ["no header", `${A},00123\n${B},Café €`],
    ["a title and no header", `Invite list\n${A},00123\n${B},Café €`],
    ["the address last", `Team,E-Mail\n00123,${A}\nCafé €,${B}`],
    ["empty rows", `\n,\nEmail Address,Team\n\n${A},00123\n , \n${B},Café €\n,\n`],
    ["empty columns", `,Email,Team,,\n,${A},00123,,\n,${B},Café €,,`],
    ["names", `Email,Team\n"Last, First" <${A}>,00123\nSupport <${B}>,Café €`],
    ["names and no header", `"Last, First" <${A}>;00123\nSupport <${B}>;Café €`],
    ["spaces before quotes", `"Email", "Team"\n"${A}", "00123" \n"${B}", "Café €"`],
    ...[
      "Emails",
      "Email list, March",
      "One; two; three; four",
      `Exported by ${C}`,
      `Owner:,${C}`,
      `Desk <${C}>`,
      C,
      '"Spring" intake',
      `Contact,${C}`,
    ].map((title) => [`the title ${title}`, `${title}\n${clean}`]),
    ...[
      "EMAIL",
      "e_mail",
      "E-Mail-Adresse",
      "Work email",
      "userEmail",
      "Adresse e-mail",
      "Courriel",
      "Login",
      "Wer",
    ].map((name) => [`the header ${name}`, clean.replace("Email", name)]),
  ])("%s", (_, text) => expect(rows(readText(text))).toEqual(expected));

  it.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${clean}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["UTF-16 without a BOM", Buffer.from(clean, "utf16le")],
    ["Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1")],
  ])("%s", async (name, bytes) => {
    const reading = await readFile(bytes);
    expect(rows(reading)).toEqual(expected);
    expect(list(reading).remarks).toEqual(name === "Windows-1252" ? [expect.stringContaining(name)] : []);
  });

  it("reads back any table that a spreadsheet writes", () => {
    const value = fc.string({ unit: fc.constantFrom(...'ab0é ,;\t"\n<>'), maxLength: 8 });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 6 }),
        fc.constantFrom(",", ";", "\t"),
        fc.constantFrom("\n", "\r\n", "\r"),
        fc.nat(2),
        fc.boolean(),
        (values, delimiter, newline, at, quotes) => {
          const withEmail = (cells: string[], address: string) => cells.toSpliced(at, 0, address);
          const table = values.map((cells, row) => withEmail(cells, `u${row}@example.com`));
          const text = Papa.unparse([withEmail(["One", "Two"], "Email"), ...table], { delimiter, newline, quotes });
          expect(rows(readText(text))).toEqual(
            values.map((cells, row) => [`u${row}@example.com`, ...cells.map((cell) => cell.trim())]),
          );
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("columns", () => {
  it("gives blank, repeated and missing headings distinct names", () => {
    const { columns, rows } = list(readText(`Email,Team,,Team,Team 2,__proto__\n${A},1,2,3,4,5,6\n${B},1`));
    expect(columns).toEqual(["Team", "Column 3", "Team 3", "Team 2", "__proto__", "Column 7"]);
    expect(rows[1]?.cells).toEqual(["1", "", "", "", "", ""]);
  });

  it("tells made-up names from real ones", () => {
    expect(list(readText(`${A},x`))).toMatchObject({ named: false, columns: ["Column 2"] });
  });

  it.each([
    `Home email,Work email\n${A},${B}`,
    `${A},${B}\n${C},${B}`,
    `${A}\t${B}`,
    `${A},${B}\n${C},`,
    `${A},${B}\n${C}`,
  ])("asks about %j", (text) => {
    expect(readText(text)).toMatchObject({
      problem: { code: "which_column" },
      choices: [
        { column: 1, example: A },
        { column: 2, example: B },
      ],
    });
    expect(rows(readText(text, 2))[0]).toEqual([B, A]);
  });

  it("does not ask about handles or notes", () => {
    expect(rows(readText(`Email,Chat,Note\n${A},@desk,ask ${B} first`))).toEqual([[A, "@desk", `ask ${B} first`]]);
  });
});

describe("refusals", () => {
  const many = (count: number) =>
    `Email,Team\n${Array.from({ length: count }, (_, at) => `u${at}@example.com,"x"`).join("\n")}`;

  it("takes the most rows, and names each limit", async () => {
    expect(list(readText(many(MAX_ROWS))).rows).toHaveLength(MAX_ROWS);
    expect(problem(readText(many(MAX_ROWS + 1)))?.message).toContain("10,000 rows");
    expect(problem(readText("é".repeat(MAX_BYTES / 2 + 1)))?.message).toContain("5 MB");
    expect(problem(await readFile(new Uint8Array(MAX_BYTES + 1)))?.message).toContain("5 MB");
    expect(problem(readText(`${A}${",x".repeat(300)}`))?.message).toContain("256 columns");
  });

  it.each([
    [" \n", undefined, "empty_list"],
    ["Email,Team\n", undefined, "empty_list"],
    ["one,two\nthree,four", undefined, "no_addresses"],
    [A, 3, "no_such_column"],
  ])("%j", (text, column, code) => expect(problem(readText(text, column))?.code).toBe(code));

  it.each([
    ["\xd0\xcf\x11\xe0\xa1\xb1", ".xls"],
    ["%PDF-1.7", "PDF"],
    ["<html><table>", "web page"],
    ["\x7fELF\x02\x01\x01\x03\x04", "binary"],
  ])("says how to save %j", async (content, kind) => {
    expect(problem(await readFile(Buffer.from(content, "latin1")))?.message).toMatch(new RegExp(`${kind}.*as CSV`));
  });

  it("never throws, and names only lines that hold something", () => {
    const piece = fc.constantFrom(A, B, "Email", "x", " ", ",", ";", "\t", '"', "\n", "\r", "<", ">", "sep=;");
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 30 }), (text) => {
        const reading = readText(text);
        if (!reading.ok) return;
        const source = text.split(/\r\n?|\n/);
        for (const row of reading.value.rows) {
          expect(row.cells).toHaveLength(reading.value.columns.length);
          expect(source[row.line - 1]?.trim()).toBeTruthy();
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

it("a stray byte in a UTF-8 file is named by its line", async () => {
  const bytes = Buffer.concat([Buffer.from("Email,Team\na@example.com,Büro\nb@example.com,Caf"), Buffer.from([0xe9])]);
  expect(await readFile(bytes)).toMatchObject({
    value: { remarks: [expect.stringContaining("Line 3 has a character")] },
  });
});
