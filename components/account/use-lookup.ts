import { useQuery } from "@tanstack/react-query";
import { emailCheckRead, cardRead, namesRead, nearRead, phoneRead, searchRead } from "@/components/data/account-reads";
import { problemOf } from "@/components/data/read";
import { useSettled } from "@/components/data/use-settled";
import { type Match, ownerAmong } from "@/lib/domain/account/match";
import type { Problem } from "@/lib/domain/result/result";
import { emailIn } from "@/lib/domain/text/email";
import { UUID } from "@/lib/domain/text/fields";
import { readPhone } from "@/lib/domain/text/phone";
import { holdsSecret } from "@/lib/domain/text/secrets";
import type { AccountView, EmailCheck } from "@/lib/domain/views/account";
import type { DeskProject } from "@/lib/domain/views/project";

export interface Lookup {
  text: string;
  /** The address typed, or that of the account whose id was typed. */
  email: string | null;
  check: EmailCheck | undefined;
  view: AccountView | undefined;
  sso: boolean;
  others: Match[];
  near: Match[];
  /** Set where a phone number was typed. */
  phone?: "searched" | "not searched";
  state: "idle" | "searching" | "done";
  problem: Problem | undefined;
}

const TYPING_MS = 250;
const SHOWN = 8;

/** A link or code pasted by mistake must not travel in a URL. */
const searchable = (text: string): boolean =>
  text.length >= 3 && text.length <= 300 && !holdsSecret(text) && !/:\/\/|^\d{6,10}$/.test(text);

/** Checks an address once typing pauses, unless it still lacks the end of its domain. */
export function useEmailCheck(project: string, typed: string): EmailCheck | undefined {
  const email = useSettled(emailIn(typed) ?? "", TYPING_MS) ?? "";
  return useQuery({ ...emailCheckRead(project, email), enabled: /\.\w{2,}$/.test(email) }).data;
}

/** Finds the customer while staff type. `knownId` comes from a link just made, and makes the search needless. */
export function useLookup({ id: project, traced }: DeskProject, typed: string, knownId: string | undefined): Lookup {
  const address = emailIn(typed);
  const text = address ?? typed.trim();
  const settled = useSettled(text, TYPING_MS) ?? "";
  const byId = UUID.test(text);

  const byPhone = traced && readPhone(text) !== null;
  const phone = useQuery({
    ...phoneRead(project, settled),
    enabled: byPhone && settled !== "",
    refetchOnWindowFocus: false,
  });
  const search = useQuery({
    ...searchRead(project, settled),
    enabled: searchable(settled) && !byId && !knownId && (!byPhone || phone.isError),
    refetchOnWindowFocus: false,
  });
  const first = phone.data ?? search.data ?? [];
  // Addresses that begin so show at once, and names or middles follow when the scan is through.
  const mayBeName = search.data?.[0]?.by === "start" && first.length < SHOWN && !emailIn(settled);
  const names = useQuery({ ...namesRead(project, settled), enabled: mayBeName, refetchOnWindowFocus: false });
  const matches = [...first, ...(names.data ?? []).filter(({ id }) => !first.some((each) => each.id === id))].slice(
    0,
    SHOWN,
  );
  const check = useEmailCheck(project, typed);
  const owner = ownerAmong(matches, address ?? "", check?.exists);
  const shown = address ? (owner.account ?? matches.find(({ email }) => email === address)) : undefined;
  const id = byId ? text.toLowerCase() : (knownId ?? shown?.id ?? check?.lastAccountId);
  const card = useQuery({ ...cardRead(project, id ?? ""), enabled: Boolean(id) });
  const view = byId || card.data?.account.email === address ? card.data : undefined;

  const checkById = useEmailCheck(project, (byId && view?.account.email) || "");

  const unknown = check?.exists === false && !check.claim && search.isSuccess && !shown && !knownId;
  const near = useQuery({ ...nearRead(project, settled), enabled: unknown, refetchOnWindowFocus: false });
  const others = matches.filter((match) => match.id !== id);
  const waiting = !settled || phone.isLoading || search.isLoading || card.isLoading;
  return {
    text,
    email: byId ? (view?.account.email ?? null) : address,
    check: byId ? checkById : check,
    view,
    sso: owner.sso || Boolean(view?.account.sso),
    others,
    near: unknown ? (near.data ?? []).filter((match) => !others.some((other) => other.id === match.id)) : [],
    phone: readPhone(text) ? (byPhone && !phone.isError ? "searched" : "not searched") : undefined,
    state: !searchable(text) && !byPhone ? "idle" : waiting ? "searching" : "done",
    problem: problemOf(card.error ?? (view ? null : search.error)),
  };
}
