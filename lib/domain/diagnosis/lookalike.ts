import { distance } from "fastest-levenshtein";
import type { Account } from "@/lib/domain/account/account";
import { mailbox } from "@/lib/domain/text/email";
import { ago } from "@/lib/domain/text/time";
import type { Rule } from "./facts";

/** In a shorter name, one letter more or less most likely makes another person's name. */
const LONG_NAME = 8;
const SHORT_NAME = 5;

function firstDifference(one: string, other: string): number {
  const at = [...one].findIndex((letter, index) => letter !== other[index]);
  return at < 0 ? one.length : at;
}

function hasSwappedLetters(one: string, other: string): boolean {
  const at = firstDifference(one, other);
  return one.slice(0, at) + one.charAt(at + 1) + one.charAt(at) + one.slice(at + 2) === other;
}

/** Not the first or the last letter, which tell jsmith from smith and daniela from daniel. */
function lacksInnerLetter(shorter: string, longer: string): boolean {
  const at = firstDifference(shorter, longer);
  return at > 0 && at < shorter.length && longer.slice(0, at) + longer.slice(at + 1) === shorter;
}

/** Leaves out the dots between words, and the second of two equal letters. */
const skeletonOf = (name: string): string => name.replace(/[._-]/g, "").replace(/(.)\1+/g, "$1");
const digitsOf = (text: string): string => text.replace(/\D/g, "");

/** One letter in place of another does not count, because maria and mario are colleagues more often than a typo. */
function isSlipOfName(one: string, other: string): boolean {
  const length = Math.max(one.length, other.length);
  if (length < SHORT_NAME) return false;
  if (skeletonOf(one) === skeletonOf(other) || hasSwappedLetters(one, other)) return true;
  return length >= LONG_NAME && (lacksInnerLetter(one, other) || lacksInnerLetter(other, one));
}

/** The same mailbox in another spelling, or a typing mistake. Numbered emails such as user1 and user2 are neither. */
export function looksAlike(one: string, other: string): boolean {
  if (mailbox(one) === mailbox(other)) return true;
  const [name = "", domain = ""] = mailbox(one).split("@");
  const [otherName = "", otherDomain = ""] = mailbox(other).split("@");
  if (digitsOf(name + domain) !== digitsOf(otherName + otherDomain)) return false;
  if (name === otherName) return distance(domain, otherDomain) === 1 || hasSwappedLetters(domain, otherDomain);
  return domain === otherDomain && isSlipOfName(name, otherName);
}

/** Of the accounts that look alike, the one that was used last. One that is used less than this one explains nothing. */
export function lookalikeAmong(others: Account[], account: Account): Account | undefined {
  const lastUse = ({ lastSignInAt }: Account): number => lastSignInAt ?? 0;
  return others
    .filter((other) => other.id !== account.id && !other.deleted && other.email !== account.email)
    .filter((other) => looksAlike(other.email, account.email) && lastUse(other) >= lastUse(account))
    .toSorted((one, other) => lastUse(other) - lastUse(one))[0];
}

export const anyLookalike: Rule = ({ account, lookalike, now }) => {
  if (!lookalike) return null;
  const { email, lastSignInAt } = lookalike;
  const use = lastSignInAt === null ? "" : ` That account last signed in ${ago(lastSignInAt, now)}.`;
  const conclusion =
    account.confirmedAt === null
      ? "The account shown here was never confirmed, and its email may be a typing mistake."
      : "The customer may be mixing up the two accounts.";
  return {
    cause: "lookalike",
    message: `Another account has nearly the same email, ${email}.${use} ${conclusion}`,
    step: { label: "Look up that account", do: "fill", values: { email } },
  };
};

/** If only the other account has ever been used, that is most likely the one that they want. */
export const lookalikeInUse: Rule = (facts) =>
  facts.account.lastSignInAt === null && facts.lookalike?.lastSignInAt ? anyLookalike(facts) : null;
