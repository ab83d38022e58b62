import { useQuery } from "@tanstack/react-query";
import { cardRead } from "@/components/data/account-reads";
import { problemOf } from "@/components/data/read";
import { type Match, ownerAmong } from "@/lib/domain/account/match";
import type { Problem } from "@/lib/domain/result/result";
import { emailIn } from "@/lib/domain/text/email";
import { UUID } from "@/lib/domain/text/fields";
import type { AccountView, EmailCheck } from "@/lib/domain/views/account";
import type { DeskProject } from "@/lib/domain/views/project";
import { useEmailCheck } from "./use-email-check";
import { except, type Search, useNearMatches, useSearch } from "./use-search";

export interface Lookup {
  text: string;
  /** The email that was typed, or the email of the account whose id was typed. */
  email: string | null;
  check: EmailCheck | undefined;
  view: AccountView | undefined;
  sso: boolean;
  others: Match[];
  near: Match[];
  phone: Search["phone"];
  state: "idle" | "searching" | "done";
  problem: Problem | undefined;
}

/** What is in the Email field. At most one of `email` and `id` is set. */
interface Typed {
  text: string;
  email: string | null;
  id: string | undefined;
}

interface AccountCard {
  view: AccountView | undefined;
  email: string | null;
  loading: boolean;
  error: Error | null;
}

function parseTyped(input: string): Typed {
  const email = emailIn(input);
  const text = email ?? input.trim();
  return { text, email, id: UUID.test(text) ? text.toLowerCase() : undefined };
}

/** Finds the match that has exactly this email, and tells whether an SSO account has the email. */
function exactMatch(
  matches: Match[],
  email: string | null,
  check: EmailCheck | undefined,
): { id?: string; sso: boolean } {
  const { account, sso } = ownerAmong(matches, email ?? "", check?.exists);
  if (!email) return { sso };
  const match = account ?? matches.find((each) => each.email === email);
  return { id: match?.id, sso };
}

/** Reads the account. If an email was typed, the account counts only while it still has that email. */
function useAccountCard(project: string, id: string | undefined, typed: Typed): AccountCard {
  const { data, isLoading, error } = useQuery({ ...cardRead(project, id ?? ""), enabled: Boolean(id) });
  const accountEmail = data?.account.email;
  return {
    view: typed.id || accountEmail === typed.email ? data : undefined,
    email: typed.id ? (accountEmail ?? null) : typed.email,
    loading: isLoading,
    error,
  };
}

function isUnused(check: EmailCheck | undefined): boolean {
  return check?.exists === false && !check.claim;
}

function stateOf(search: Search, card: AccountCard): Lookup["state"] {
  if (search.idle) return "idle";
  return search.loading || card.loading ? "searching" : "done";
}

/** A failed search does not matter once the account is shown. */
function problemIn(search: Search, card: AccountCard): Problem | undefined {
  return problemOf(card.error ?? (card.view ? null : search.error));
}

/** Finds the customer while staff type. `knownId` comes from a link that was just generated, and saves the search. */
export function useLookup(project: DeskProject, input: string, knownId: string | undefined): Lookup {
  const typed = parseTyped(input);
  const givenId = typed.id ?? knownId;
  const search = useSearch(project, typed.text, Boolean(givenId));
  const typedCheck = useEmailCheck(project.id, input);
  const exact = exactMatch(search.matches, typed.email, typedCheck);

  const id = givenId ?? exact.id ?? typedCheck?.lastAccountId;
  const card = useAccountCard(project.id, id, typed);
  const accountCheck = useEmailCheck(project.id, typed.id ? (card.email ?? "") : "");

  const others = search.matches.filter((match) => match.id !== id);
  const near = useNearMatches(project.id, search, isUnused(typedCheck) && !exact.id && !knownId);
  return {
    text: typed.text,
    email: card.email,
    check: typed.id ? accountCheck : typedCheck,
    view: card.view,
    sso: exact.sso || Boolean(card.view?.account.sso),
    others,
    near: except(near, others),
    phone: search.phone,
    state: stateOf(search, card),
    problem: problemIn(search, card),
  };
}
