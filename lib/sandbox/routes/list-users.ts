import type { Account } from "../state/account";
import { listedAccountJson } from "../state/account-json";
import { readable } from "../state/accounts";
import type { Call } from "../state/call";
import { encodeQuery } from "../formats/go-url";
import { likeFilter } from "../formats/like";
import { failure, invalid } from "../formats/refusal";

const FAILURE = "Database error finding users";

export function listUsers({ accounts, audience, query }: Call): Response {
  const ascending = sortsAscending(query.get("sort"));
  const page = Math.max(1, wholeNumber(query.get("page") || "1"));
  const perPage = wholeNumber(query.get("per_page") || "50");
  if (perPage === 0) throw failure("Internal Server Error");

  const matches = accounts
    .oldestFirst()
    .filter((account) => account.audience === audience)
    .filter(matcher(query.get("filter") ?? ""));
  if (!ascending) matches.reverse();
  const users = matches
    .slice((page - 1) * perPage, page * perPage)
    .map((account) => listedAccountJson(readable(account, FAILURE)));

  const lastPage = Math.ceil(matches.length / perPage);
  const linkTo = (number: number, rel: string): string =>
    `</admin/users?${encodeQuery({ ...Object.fromEntries(query), page: number })}>; rel="${rel}"`;
  const link = page < lastPage ? `${linkTo(page + 1, "next")}, ${linkTo(lastPage, "last")}` : linkTo(lastPage, "last");
  return Response.json({ users, aud: audience }, { headers: { link, "x-total-count": String(matches.length) } });
}

function matcher(filter: string): (account: Account) => boolean {
  if (filter.includes("\0")) throw failure(FAILURE);
  const inEmail = likeFilter(filter);
  const inName = likeFilter(filter.toLowerCase());
  return ({ email, userMetadata: { full_name: name = null } }) =>
    inEmail(email) || (name !== null && inName((typeof name === "string" ? name : JSON.stringify(name)).toLowerCase()));
}

function sortsAscending(sort: string | null): boolean {
  const [field, direction = "desc"] = (sort ?? "created_at").split(" ");
  if (field !== "created_at") throw invalid(`Bad Sort Parameters: bad field for sort '${field}'`);
  if (!/^(asc|desc)$/i.test(direction))
    throw invalid(`Bad Sort Parameters: bad direction for sort '${direction}', only 'asc' and 'desc' allowed`);
  return direction.toLowerCase() === "asc";
}

function wholeNumber(text: string): number {
  if (!/^\d{1,19}$/.test(text))
    throw invalid(`Bad Pagination Parameters: strconv.ParseUint: parsing "${text}": invalid syntax`);
  return Number(text);
}
