import type { ReactNode } from "react";
import { FactList } from "@/components/ui/facts";
import { DEFAULT_AUDIENCE, isBanned, providerName, type Slot } from "@/lib/domain/account/account";
import { nameOfAllFactors } from "@/lib/domain/account/factor-names";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { pendingLink } from "@/lib/domain/rules/pending";
import { ago, counted, moment } from "@/lib/domain/text/time";
import type { AccountView } from "@/lib/domain/views/account";
import type { DeskProject } from "@/lib/domain/views/project";

interface Props {
  project: DeskProject;
  view: AccountView;
  now: number;
}

const SLOT_NAMES: [Slot, string][] = [
  ["recovery", "Sign-in or reset link"],
  ["confirmation", "Invitation or sign-up"],
];

const providersOf = ({ account }: AccountView): string[] =>
  account.providers.map((provider) => (provider.startsWith("sso:") ? "company SSO" : provider));

function passkeysInWords(passkeys: AccountView["passkeys"]): string {
  if (passkeys === null) return "Could not be read";
  return passkeys.map(({ name, createdAt }) => `${name || "Unnamed"}, added ${moment(createdAt)}`).join("; ");
}

/** The most important facts about the account. */
export function accountInALine({ project, view, now }: Props): string {
  const { account, past, passkeys } = view;
  return [
    account.lastSignInAt === null ? "Never signed in" : `Signed in ${ago(account.lastSignInAt, now)}`,
    ...providersOf(view)
      .filter((provider) => provider !== "email")
      .map(providerName),
    account.factors.length > 0 && nameOfAllFactors(account.factors),
    passkeys?.length && counted(passkeys.length, "passkey"),
    pendingLink(account, "emailChange", past, project, now) && `changing email to ${account.newEmail}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function AccountFacts({ project, view, now }: Props): ReactNode {
  const { account, past, passkeys } = view;
  const pending = SLOT_NAMES.flatMap(([slot, name]) => {
    const link = pendingLink(account, slot, past, project, now);
    return link ? `${link.own ? TYPE_LABELS[link.own.type] : name}, generated ${ago(link.madeAt, now)}` : [];
  });
  const change = pendingLink(account, "emailChange", past, project, now);
  return (
    <FactList
      facts={[
        ["Providers", providersOf(view).join(", ")],
        ["Passkeys", passkeysInWords(passkeys)],
        ["Phone", account.phone],
        ["Audience", account.audience !== DEFAULT_AUDIENCE && account.audience],
        ["Ban ends", isBanned(account, now) && moment(account.bannedUntil)],
        ["Pending", pending.join("; ")],
        ["Pending change", change && `To ${account.newEmail}, requested ${ago(change.madeAt, now)}`],
      ]}
    />
  );
}
