import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { Policy } from "./policy";

const SWITCHES = {
  adminsNeedApproval: "Admins no longer need approval",
  production: "The project is no longer marked production",
  sendOnly: "Support and QA may see links",
  notifyOwner: "Owners are no longer told of links",
};
const LISTS = {
  protectedAddresses: "the address",
  protectedDomains: "the domain",
  protectedMetadata: "the metadata",
};

const keysOf = <T extends object>(table: T): (keyof T)[] => Object.keys(table) as (keyof T)[];

/** Each way in which a new policy protects less than the old one, in words and in a fixed order. */
export function loosenings(before: Policy, after: Policy): string[] {
  return [
    ...keysOf(SWITCHES).flatMap((name) => (before[name] && !after[name] ? SWITCHES[name] : [])),
    ...keysOf(LISTS).flatMap((name) =>
      before[name]
        .filter((rule) => !after[name].includes(rule))
        .map((rule) => `Protection ends for ${LISTS[name]} ${rule}`),
    ),
    ...after.supportTypes
      .filter((type) => !before.supportTypes.includes(type))
      .toSorted()
      .map((type) => `Support and QA may make “${TYPE_LABELS[type]}”`),
  ];
}

const ROUTES = {
  publicAuthUrl: "auth URL",
  confirmRoute: "confirm route",
  continuePageUrl: "continue page",
  appUrl: "app at",
};

/** Whoever chooses where links lead can catch those that others make. */
export function diversions(before: Policy, after: Policy): string[] {
  return keysOf(ROUTES).flatMap((name) =>
    after[name] && after[name] !== before[name] ? `Links pass through the ${ROUTES[name]} ${after[name]}` : [],
  );
}
