import type { Match } from "@/lib/domain/account/match";
import type { CheckedRedirect } from "@/lib/domain/link/server";
import type { AccountView, EmailCheck } from "@/lib/domain/views/account";
import { searchAccountsAction } from "@/lib/entry/actions/accounts";
import { isReadOf, read, type Read, valueOf } from "./read";

export const searchRead = (project: string, q: string): Read<Match[]> => read("/api/accounts", { project, q });
export const namesRead = (project: string, q: string): Read<Match[]> =>
  read("/api/accounts", { project, q, look: "names" });
export const phoneRead = (project: string, q: string): Read<Match[]> => ({
  queryKey: ["/api/accounts", { project, q, look: "at once" }],
  queryFn: async () => valueOf(await searchAccountsAction({ project, q, look: "at once" })),
});
export const nearRead = (project: string, email: string): Read<Match[]> =>
  read("/api/accounts/near", { project, email });
export const emailCheckRead = (project: string, email: string): Read<EmailCheck> =>
  read("/api/accounts/address", { project, email });
export const cardRead = (project: string, id: string): Read<AccountView> => read("/api/accounts/card", { project, id });
export const redirectRead = (project: string, to: string): Read<CheckedRedirect | null> =>
  read("/api/redirect", { project, to });

/** Whether a change to an account makes this read out of date. Searches are left out, because they are slow. */
export function isAboutAccount(queryKey: readonly unknown[]): boolean {
  const [, query] = queryKey;
  if (isReadOf(["/api/links"], queryKey)) return "account" in Object(query);
  return isReadOf(["/api/accounts/address", "/api/accounts/card", "/api/accounts/history"], queryKey);
}
