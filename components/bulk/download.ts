import { CSV_START, csvLines } from "@/lib/domain/text/csv";

/** Every cell is text, because Excel drops a code's leading zeros when it opens a CSV. */
async function workbook(table: string[][]): Promise<Blob> {
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  return writeWorkbook(table.map((row) => row.map((value) => ({ type: String, format: "@", value })))).toBlob();
}

/** The file is created in the browser, because the server does not keep the links. */
export async function download(table: string[][], name: string, format: "csv" | "xlsx"): Promise<void> {
  const file =
    format === "csv"
      ? new Blob([CSV_START, csvLines(table)], { type: "text/csv;charset=utf-8" })
      : await workbook(table);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
