import { refuse, type Failure } from "@/lib/domain/result/result";

const SAMPLE_LENGTH = 100_000;
const TABLE = String.raw`(?:[\w.\x60[\]]|"[^"\n]{1,100}"){1,200}`;
const STATEMENTS = [
  String.raw`(insert|replace|merge)\s+(ignore\s+|or\s+\w+\s+)?into\s+${TABLE}\s*(\(|(values|select|using|overriding)\b)`,
  String.raw`insert\s+${TABLE}\s*\([^()]{1,2000}\)\s*values\b`,
  String.raw`create\s+table\s+(if not exists\s+)?${TABLE}\s*\(`,
  String.raw`copy\s.{1,2000}\sfrom stdin`,
  String.raw`update\s+${TABLE}\s+set\s+${TABLE}\s*=`,
];
const STATEMENT = new RegExp(`^[ \\t]{0,40}(begin; ?)?(${STATEMENTS.join("|")})`, "im");
const QUERY_WITH_EMAILS = /^[ \t]{0,40}(select|delete)\s[^;]{0,500}\bwhere\s[^;]{0,500}'[^'\s@]{1,64}@/im;

function startOfSql(sample: string): number | undefined {
  const query = QUERY_WITH_EMAILS.exec(sample)?.index;
  const hasResultsBelow = /;\s*\S/.test(sample.slice(query));
  return STATEMENT.exec(sample)?.index ?? (hasResultsBelow ? undefined : query);
}

/** Read as a table, a statement's people would become columns, and its punctuation a part of their emails. */
export function sqlRefusal(text: string): Failure | null {
  const start = startOfSql(text.slice(0, SAMPLE_LENGTH));
  if (start === undefined) return null;
  const isInQuotedCell = text.slice(0, start).split('"').length % 2 === 0;
  if (isInQuotedCell) return null;
  return refuse(
    "wrong_file_type",
    "This is SQL, which Linkdesk does not read. Export the rows as CSV instead. In Supabase’s SQL editor or table editor, choose Export and then CSV. With psql, add --csv.",
  );
}
