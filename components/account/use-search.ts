import { useQuery } from "@tanstack/react-query";
import { namesRead, nearRead, phoneRead, searchRead } from "@/components/data/account-reads";
import { useSettled } from "@/components/data/use-settled";
import type { Match } from "@/lib/domain/account/match";
import { emailIn } from "@/lib/domain/text/email";
import { readPhone } from "@/lib/domain/text/phone";
import { holdsSecret } from "@/lib/domain/text/secrets";
import type { DeskProject } from "@/lib/domain/views/project";
import { TYPING_MS } from "./use-email-check";

export interface Search {
  /** The text that is searched for. It is empty until typing pauses. */
  settled: string;
  matches: Match[];
  /** Set only when a phone number was typed. */
  phone: "searched" | "not searched" | undefined;
  /** The text is nothing that can be searched for. */
  idle: boolean;
  loading: boolean;
  succeeded: boolean;
  error: Error | null;
}

const MAX_MATCHES = 8;

/** A link or code that was pasted by mistake must not be sent in a URL. */
function isSearchable(text: string): boolean {
  return text.length >= 3 && text.length <= 300 && !holdsSecret(text) && !/:\/\/|^\d{6,10}$/.test(text);
}

export function except(matches: Match[], listed: Match[]): Match[] {
  return matches.filter(({ id }) => !listed.some((match) => match.id === id));
}

function phoneStatus(text: string, searched: boolean): Search["phone"] {
  if (!readPhone(text)) return undefined;
  return searched ? "searched" : "not searched";
}

/** Emails that start with the text are found at once. Names, and the middle of an email, need a second, slower search. */
function useNameMatches(project: string, text: string, byText: Match[] | undefined, count: number): Match[] {
  const mayBeName = byText?.[0]?.by === "start" && count < MAX_MATCHES && !emailIn(text);
  return useQuery({ ...namesRead(project, text), enabled: mayBeName, refetchOnWindowFocus: false }).data ?? [];
}

/** Searches by phone number, email or name once typing pauses. With `hasId`, only a phone number is searched for. */
export function useSearch(project: DeskProject, text: string, hasId: boolean): Search {
  const settled = useSettled(text, TYPING_MS) ?? "";
  const isPhone = project.traced && readPhone(text) !== null;
  const byPhone = useQuery({
    ...phoneRead(project.id, settled),
    enabled: isPhone && settled !== "",
    refetchOnWindowFocus: false,
  });
  const searchesByPhone = isPhone && !byPhone.isError;
  const byText = useQuery({
    ...searchRead(project.id, settled),
    enabled: isSearchable(settled) && !hasId && !searchesByPhone,
    refetchOnWindowFocus: false,
  });
  const found = byPhone.data ?? byText.data ?? [];
  const byName = useNameMatches(project.id, settled, byText.data, found.length);
  return {
    settled,
    matches: [...found, ...except(byName, found)].slice(0, MAX_MATCHES),
    phone: phoneStatus(text, searchesByPhone),
    idle: !isSearchable(text) && !isPhone,
    loading: !settled || byPhone.isLoading || byText.isLoading,
    succeeded: byText.isSuccess,
    error: byText.error,
  };
}

/** Suggests similar emails when the one that was searched for has no account. */
export function useNearMatches(project: string, search: Search, noAccount: boolean): Match[] {
  const enabled = noAccount && search.succeeded;
  const near = useQuery({ ...nearRead(project, search.settled), enabled, refetchOnWindowFocus: false });
  return enabled ? (near.data ?? []) : [];
}
