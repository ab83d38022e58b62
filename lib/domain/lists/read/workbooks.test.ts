import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import writeExcelFile from "write-excel-file/node";
import type { ReadOptions } from "@/lib/domain/lists/table/list";
import { readFile } from "./read-list";
import { numberText } from "@/lib/domain/lists/xlsx/number-text";

const A = "a@example.com";
const B = "b@example.com";

const text = (value: string, at = "") => `<c ${at && `r="${at}" `}t="inlineStr"><is><t>${value}</t></is></c>`;
const row = (...cells: string[]) => `<row>${cells.join("")}</row>`;
const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });

function workbook(sheets: Record<string, string>, more: Record<string, string> = {}): Uint8Array {
  const names = Object.keys(sheets);
  const each = (write: (name: string) => string) => names.map(write).join("");
  return zip({
    "xl/workbook.xml": `<workbook><sheets>${each((name) => `<sheet name="${name}" r:id="${name}" state="${name === "Old" ? "hidden" : "visible"}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((name) => `<Relationship Id="${name}" Type="x/worksheet" Target="${name}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    ...more,
  });
}

async function read(bytes: Uint8Array, options: ReadOptions = {}) {
  const reading = await readFile(bytes, options);
  if (!reading.ok) throw new Error(reading.problem.message);
  return reading.value;
}

describe("workbooks", () => {
  it("reads what a spreadsheet library writes", async () => {
    const bytes = await writeExcelFile([
      ["Spring intake"],
      [],
      ["Code", "E-Mail", "Since", "Active"],
      [{ value: 123, format: "00000" }, A, { value: new Date("2024-01-02"), format: "dd/mm/yyyy" }, true],
      ["00456", B, null, "R&D <1>"],
    ]).toBuffer();
    expect(await read(bytes)).toMatchObject({
      columns: ["Code", "Since", "Active"],
      rows: [
        { line: 4, email: A, cells: ["00123", "2024-01-02", "TRUE"] },
        { line: 5, email: B, cells: ["00456", "", "R&D <1>"] },
      ],
    });
  });

  it("reads the results of formulas and links, errors and rich text", async () => {
    const { rows, remarks } = await read(
      workbook(
        {
          List:
            row(
              `<c t="str"><f>HYPERLINK("mailto:${B}")</f><v>${A}</v></c>`,
              '<c t="e"><v>#N/A</v></c>',
              '<c t="s"><v>0</v></c>',
            ) + row(text(B), "<c><f>1+1</f></c>"),
        },
        {
          "xl/sharedStrings.xml":
            "<x:sst><x:si><x:r><x:t>a_x000D_</x:t></x:r><x:r><x:t>&#x1F600;</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:si></x:sst>",
        },
      ),
    );
    expect(rows[0]).toMatchObject({ email: A, cells: ["#N/A", "a\n😀"] });
    expect(remarks[0]).toMatch(/Formulas.*line 2/);
  });

  it("passes over hidden and cover sheets, and names the sheet", async () => {
    const list = (address: string) => row(text("Email")) + row(text(address));
    const { rows, remarks } = await read(
      workbook({ Old: list(B), Blank: "", Cover: row(text("Ask"), text(B)), List: list(A), More: list(B) }),
    );
    expect(rows.map(({ email }) => email)).toEqual([A]);
    expect(remarks).toEqual([expect.stringContaining("“List”")]);
  });

  it("reads a far-away cell", async () => {
    const { rows } = await read(
      workbook({ List: `${row(text(A))}<row r="1048576">${text(B)}${text("far", "XFD1048576")}</row>` }),
    );
    expect(rows[1]).toMatchObject({ line: 1048576, email: B, cells: ["far"] });
  });

  it("refuses what unpacks to too much, whatever the zip declares", async () => {
    const bytes = Buffer.from(workbook({ List: " ".repeat(51 * 1024 * 1024) }));
    await expect(read(bytes)).rejects.toThrow("50 MB");
    bytes.writeUInt32LE(100, bytes.indexOf("xl/List.xml") - 8);
    bytes.writeUInt32LE(100, bytes.lastIndexOf("xl/List.xml") - 22);
    await expect(read(bytes)).rejects.toThrow("50 MB");
  }, 30_000);

  it.each([
    ["10,000 rows", workbook({ List: row(text(A)).repeat(10_100) })],
    ["damaged", workbook({ List: row(text(A)) }).subarray(0, 300)],
    ["damaged", workbook({ List: `<row>${text(A)}` })],
    ["no visible sheet", workbook({ Old: row(text(A)) })],
    ["is empty", workbook({ List: "" })],
    [".ods", zip({ "content.xml": "" })],
    ["Numbers", zip({ "Index/Document.iwa": "" })],
    ["zip archive", zip({ "list.csv": A })],
  ])("refuses with %s", (words, bytes) => expect(read(bytes)).rejects.toThrow(words));
});

describe("what a workbook shows", () => {
  const X = "x@example.com";
  const list = (address: string) => row(text("Email")) + row(text(address));
  const cover = row(text("Prepared by"), text(X)) + row(text("Approved by"), text(B));
  const withActive = (activeTab: number) =>
    workbook(
      { Old: list(X), Cover: cover, One: list(A), Two: list(B), Notes: row(text("none")) },
      {
        "xl/workbook.xml": `<workbook><bookViews><workbookView activeTab="${activeTab}"/></bookViews><sheets><sheet name="Old" r:id="Old" state="hidden"/>${["Cover", "One", "Two", "Notes"].map((name) => `<sheet name="${name}" r:id="${name}"/>`).join("")}</sheets></workbook>`,
      },
    );
  const sheets = ["Cover", "One", "Two", "Notes"];
  const marked = (attributes: string, address: string) => `<row ${attributes}>${text(address)}</row>`;

  it("reads the active sheet, unless it is a cover", async () => {
    expect(await read(withActive(3))).toMatchObject({ sheets, sheet: "Two", encoding: null, rows: [{ email: B }] });
    expect((await read(withActive(1))).sheet).toBe("One");
  });

  it("reads the sheet that is chosen, and names the others in a refusal", async () => {
    for (const sheet of ["One", "one", "2"]) expect((await read(withActive(3), { sheet })).sheet).toBe("One");
    for (const sheet of ["Old", "9", "Notes"])
      expect(await readFile(withActive(3), { sheet })).toMatchObject({ ok: false, sheets });
  });

  it.each([
    marked('hidden="1"', X) + row(text(B)),
    marked('ht="0" customHeight="1"', X) + row(text(B)),
    marked('outlineLevel="1"', X) + marked('collapsed="1"', B),
  ])("leaves out and counts %s, unless it is included", async (rows) => {
    const bytes = workbook({ List: list(A) + rows });
    expect(await read(bytes)).toMatchObject({ hiddenRows: 1, rows: [{ email: A }, { email: B }] });
    expect(await read(bytes, { hiddenRows: true })).toMatchObject({ hiddenRows: 1, rows: [{}, { email: X }, {}] });
  });

  it("reads a long sheet that is filtered down to a short list", async () => {
    const bytes = workbook({ List: row(text("Email")) + marked('hidden="1"', X).repeat(10_100) + row(text(A)) });
    expect(await read(bytes)).toMatchObject({ hiddenRows: 10_100, rows: [{ email: A }] });
  });

  it("names hidden columns, and reads an inline string with a value once", async () => {
    const cells = row(text(A), '<c t="inlineStr"><v>One</v><is><t>One</t></is></c>', text("9"));
    const xml = `<worksheet><cols><col min="3" max="9" hidden="1"/></cols><sheetData>${row(text("Email"), text("Name"), text("Pay"))}${cells}</sheetData></worksheet>`;
    expect(await read(workbook({ List: "" }, { "xl/List.xml": xml }))).toMatchObject({
      hiddenColumns: ["Pay"],
      rows: [{ cells: ["One", "9"] }],
    });
  });
});

describe("numbers", () => {
  it.each([
    ["123", "00000", "00123"],
    ["1234567", "00000", "1234567"],
    ["1234567", "00000\\-0000", "00123-4567"],
    ["2025550100", "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "(202) 555-0100"],
    ["5550100", "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "555-0100"],
    ["2134", "[<=99999]00000;00000\\-0000", "02134"],
    ["21341234", "[<=99999]00000;00000\\-0000", "02134-1234"],
    ["12345678", "000\\-00\\-0000", "012-34-5678"],
    ["123456789", '0#" "##" "##" "##" "##', "01 23 45 67 89"],
    ["7", '"ID-"000', "ID-007"],
    ["12345678901234567890", "General", "12345678901234567890"],
    ["1.23456789012345E+17", "0.00E+00", "123456789012345000"],
    ["0.30000000000000004", "", "0.3"],
    ["-1.5", "#,##0.00;[Red]-#,##0.00", "-1.50"],
    ["1.234", "0.0", "1.234"],
    ["0.07", "0%", "7%"],
    ["45293", "[$-409]d\\-mmm\\-yy;@", "2024-01-02"],
    ["45293.5", "m/d/yy h:mm", "2024-01-02 12:00"],
    ["0.75", "h:mm:ss", "18:00:00"],
    ["1.5", "[h]:mm", "36:00"],
    ["1E+20", "yyyy", "100000000000000000000"],
  ])("%s as %s is %s", (stored, format, shown) => expect(numberText(format, false)(stored)).toBe(shown));

  it("counts from 1904 where the workbook does", () => expect(numberText("ymd", true)("1")).toBe("1904-01-02"));
});
