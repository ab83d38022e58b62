import { emailIn } from "@/lib/domain/text/email";
import type { List, ListRow } from "@/lib/domain/lists/table/list";
import { judgeColumns } from "./judge-columns";
import { isSecretValue, MASK, withSecretsMasked } from "./secret-value";

const EMAIL = /(?<![\w.+'-])[\w.+'-]{1,64}@(?:[a-z\d-]{1,63}\.){1,5}[a-z]{2,24}\b/i;

function onlyEmail(text: string): string {
  const email = text.includes("://") ? undefined : EMAIL.exec(text)?.[0];
  if (!text || email === text) return text;
  return email ? `${email} ${MASK}` : MASK;
}

/**
 * A row as it may be shown or saved. If a bad row has too many or too few cells, or another separator, a password can
 * be in any column, so only its emails are kept.
 */
export function shownRow(list: List, row: ListRow): ListRow {
  const { email, typed, fault } = row;
  const columns = judgeColumns(list);
  const secrets = columns.filter(({ secret }) => secret);
  const unread = !email && secrets.length > 0 && typed !== "" && !emailIn(typed);
  const shifted = unread && !EMAIL.test(typed) && row.cells.some((cell) => EMAIL.test(cell));
  const mayBeSecret = unread && (shifted || /[,;|\t]/.test(typed) || secrets.every(({ at }) => !row.cells[at]));
  return {
    ...row,
    typed: mayBeSecret || (!email && isSecretValue(typed)) ? onlyEmail(typed) : typed,
    fault: fault && withSecretsMasked(fault),
    cells: columns.map(({ at, secret }) => {
      const cell = row.cells[at] ?? "";
      return cell && secret ? MASK : shifted ? onlyEmail(cell) : cell;
    }),
  };
}
