import { addressIn } from "@/lib/domain/text/email";
import type { List, ListRow } from "@/lib/domain/lists/table/list";
import { judgeColumns } from "./judge-columns";
import { isSecretValue, MASK, withSecretsMasked } from "./secret-value";

const ADDRESS = /(?<![\w.+'-])[\w.+'-]{1,64}@(?:[a-z\d-]{1,63}\.){1,5}[a-z]{2,24}\b/i;

function onlyAddress(text: string): string {
  const address = text.includes("://") ? undefined : ADDRESS.exec(text)?.[0];
  if (!text || address === text) return text;
  return address ? `${address} ${MASK}` : MASK;
}

/**
 * A row as it may be shown or saved. In a bad row with a cell too many or too few, or with another separator, a
 * password can stand in any column, so only its addresses are kept.
 */
export function shownRow(list: List, row: ListRow): ListRow {
  const { email, typed, fault } = row;
  const columns = judgeColumns(list);
  const secrets = columns.filter(({ secret }) => secret);
  const unread = !email && secrets.length > 0 && typed !== "" && !addressIn(typed);
  const shifted = unread && !ADDRESS.test(typed) && row.cells.some((cell) => ADDRESS.test(cell));
  const mayBeSecret = unread && (shifted || /[,;|\t]/.test(typed) || secrets.every(({ at }) => !row.cells[at]));
  return {
    ...row,
    typed: mayBeSecret || (!email && isSecretValue(typed)) ? onlyAddress(typed) : typed,
    fault: fault && withSecretsMasked(fault),
    cells: columns.map(({ at, secret }) => {
      const cell = row.cells[at] ?? "";
      return cell && secret ? MASK : shifted ? onlyAddress(cell) : cell;
    }),
  };
}
