import type { Head } from "./head";
import { isMainHeading, isSideHeading } from "./headings";

// Firebase's CSV has no header. These hold the email at Google, Facebook, Twitter and GitHub.
const FIREBASE = { email: 2, verified: 3, providers: [9, 13, 17, 21] };

function isFirebase({ header, body }: Head, columns: number[]): boolean {
  return (
    !header &&
    columns.includes(FIREBASE.email) &&
    columns.every((column) => column === FIREBASE.email || FIREBASE.providers.includes(column)) &&
    body.every(({ cells }) => /^(true|false)$/i.test(cells.get(FIREBASE.verified) ?? "false"))
  );
}

/** True if `copy` has no email that differs from the one in `column` on the same row. */
function repeats({ body }: Head, copy: number, column: number): boolean {
  return body.every(({ cells }) => {
    const cell = cells.get(copy);
    return !cell?.includes("@") || cell.toLowerCase() === cells.get(column)?.toLowerCase();
  });
}

/** Of several columns with emails, the one that is plainly the people's own, if there is one. */
export function mainColumn(head: Head, columns: number[]): number | undefined {
  if (isFirebase(head, columns)) return FIREBASE.email;
  const heading = (column: number): string => head.header?.cells.get(column) ?? "";
  const depth = (column: number): number => heading(column).split(/\.(?=\w)/).length;
  const main = columns.filter((column) => isMainHeading(heading(column)));
  const yieldsTo = (other: number, column: number): boolean =>
    other === column ||
    (main.includes(column) && (isSideHeading(heading(other)) || depth(other) > depth(column))) ||
    repeats(head, other, column);
  const own = columns.filter((column) => !isSideHeading(heading(column)));
  return [...main, ...own].find((column) => columns.every((other) => yieldsTo(other, column)));
}
