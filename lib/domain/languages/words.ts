// What a language file must hold. {name} stands for a value that Linkdesk or the page fills in.

type Kind = "magiclink" | "recovery" | "invite" | "signup";

export type Advice =
  | "also_new_address"
  | "also_current_address"
  | "also_same_address"
  | "perhaps_two"
  | "second_factor"
  | "set_password"
  | "ends_change"
  | "newest_only";

export interface MessageWords {
  greeting: string;
  orCode: string;
  types: Record<
    Kind | "email_change_current" | "email_change_new",
    [subject: string, purpose: string, otherwise: string]
  >;
  once: string;
  within: string;
  underMinute: string;
  advice: Record<Advice, string>;
  /** For the account's owner. `kinds` names the link. */
  notice: [subject: string, body: string];
  kinds: Record<Kind | "email_change", string>;
  lostMailbox: [subject: string, body: string];
}

export type PageWords = Record<
  | "magiclink"
  | "recovery"
  | "invite"
  | "signup"
  | "email_change"
  | "ready"
  | "continue"
  | "cutTitle"
  | "cut"
  | "useCode"
  | "codeTitle"
  | "codeLead"
  | "email"
  | "code"
  | "badEmail"
  | "badCode"
  | "wrongCode"
  | "spentTitle"
  | "spent"
  | "lostAnswer"
  | "factorTitle"
  | "factorLead"
  | "factor"
  | "wrongFactor"
  | "passwordTitle"
  | "passwordLead"
  | "password"
  | "show"
  | "setPassword"
  | "empty"
  | "short"
  | "mix"
  | "lower"
  | "upper"
  | "letter"
  | "digit"
  | "symbol"
  | "leaked"
  | "weak"
  | "same"
  | "long"
  | "offline"
  | "busy"
  | "trouble"
  | "stuckTitle"
  | "stuck"
  | "noSignIn"
  | "blocked"
  | "notKept"
  | "ended"
  | "doneTitle"
  | "done"
  | "signIn",
  string
>;

export function filled(text: string, values: Record<string, string>): string {
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => values[name] ?? whole);
}
