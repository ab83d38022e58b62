import * as z from "zod/mini";
import type { Account, Passkey } from "@/lib/domain/account/account";
import type { LinkReply, ServerSettings } from "@/lib/domain/link/server";

const time = z.nullish(z.string().check(z.refine((text) => !Number.isNaN(Date.parse(text)))));
const maybeText = z.nullish(z.string());
const metadata = z.nullish(z.custom<Record<string, unknown>>((value) => typeof value === "object"));

const user = z.object({
  id: z.string(),
  aud: maybeText,
  role: maybeText,
  is_anonymous: z.nullish(z.boolean()),
  phone: maybeText,
  email: maybeText,
  new_email: maybeText,
  created_at: time,
  email_confirmed_at: time,
  invited_at: time,
  last_sign_in_at: time,
  banned_until: time,
  deleted_at: time,
  confirmation_sent_at: time,
  recovery_sent_at: time,
  email_change_sent_at: time,
  user_metadata: metadata,
  app_metadata: metadata,
  identities: z.nullish(z.array(z.object({ provider: z.string(), email: maybeText }))),
  factors: z.nullish(
    z.array(z.object({ id: z.string(), status: z.string(), factor_type: z.string(), friendly_name: maybeText })),
  ),
});

const millis = (text: string | null | undefined): number | null => (text ? Date.parse(text) : null);

export function micros(text: string | null | undefined): number | null {
  if (!text) return null;
  const fraction = /\.(\d+)/.exec(text)?.[1] ?? "";
  return Math.floor(Date.parse(text) / 1000) * 1e6 + Number(fraction.padEnd(6, "0").slice(0, 6));
}

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

function toAccount(raw: z.infer<typeof user>): Account {
  const own = raw.user_metadata ?? {};
  const app = raw.app_metadata ?? {};
  const listed: unknown[] = [app.provider, app.providers, raw.identities?.map(({ provider }) => provider)].flat();
  const providers = [...new Set(listed.filter(isText))];
  return {
    id: raw.id,
    email: raw.email?.toLowerCase() ?? "",
    name: [own.full_name, own.name, own.display_name].find(isText)?.slice(0, 200) ?? null,
    phone: raw.phone ? `+${raw.phone.replace(/^\+/, "")}` : null,
    audience: raw.aud ?? "",
    role: raw.role ?? "",
    anonymous: raw.is_anonymous ?? false,
    createdAt: millis(raw.created_at) ?? 0,
    confirmedAt: millis(raw.email_confirmed_at),
    invitedAt: millis(raw.invited_at),
    lastSignInAt: millis(raw.last_sign_in_at),
    bannedUntil: millis(raw.banned_until),
    deleted: Boolean(raw.deleted_at),
    sso: providers.some((provider) => provider.startsWith("sso:")),
    providers,
    linkedAddresses: (raw.identities ?? []).flatMap(({ email }) => email?.toLowerCase() ?? []),
    factors: (raw.factors ?? [])
      .filter(({ status }) => status === "verified")
      .map(({ id, factor_type, friendly_name }) => ({ id, type: factor_type, name: friendly_name ?? "" })),
    newEmail: raw.new_email || null,
    stamps: {
      confirmation: micros(raw.confirmation_sent_at),
      recovery: micros(raw.recovery_sent_at),
      emailChange: micros(raw.email_change_sent_at),
    },
    userMetadata: JSON.stringify(own),
    appMetadata: JSON.stringify(app),
  };
}

const linkPart = (link: string, name: string): string => new URL(link).searchParams.get(name) ?? "";
const isLink = (link: string): boolean => /^https?:/.test(link) && URL.canParse(link) && linkPart(link, "token") !== "";

export const accountReply = z.pipe(user, z.transform(toAccount));

export const listReply = z.object({ users: z.array(accountReply) });

export const passkeysReply = z.array(
  z.pipe(
    z.object({ id: z.string(), friendly_name: maybeText, created_at: time }),
    z.transform((raw): Passkey => ({
      id: raw.id,
      name: raw.friendly_name?.slice(0, 120) ?? "",
      createdAt: millis(raw.created_at) ?? 0,
    })),
  ),
);

const link = z.pipe(
  z.extend(user, {
    action_link: z.string().check(z.refine(isLink)),
    email_otp: z.string(),
    verification_type: z.string(),
    redirect_to: z.string(),
  }),
  z.transform((raw): Omit<LinkReply, "user"> => ({
    account: toAccount(raw),
    actionLink: raw.action_link,
    code: raw.email_otp,
    tokenHash: linkPart(raw.action_link, "token"),
    verifiesAs: linkPart(raw.action_link, "type"),
    verificationType: raw.verification_type,
    redirectTo: raw.redirect_to,
  })),
);

const LINK_FIELDS = ["action_link", "email_otp", "hashed_token", "verification_type", "redirect_to"];

export const linkReply = z.pipe(
  z.looseObject({}),
  z.transform((raw): LinkReply => ({
    ...link.parse(raw),
    user: Object.fromEntries(Object.entries(raw).filter(([name]) => !LINK_FIELDS.includes(name))),
  })),
);

export const settingsReply = z.pipe(
  z.object({
    mailer_autoconfirm: z.boolean(),
    saml_enabled: z.optional(z.boolean()),
    external: z.object({ email: z.boolean() }),
  }),
  z.transform((raw): ServerSettings => ({
    autoconfirm: raw.mailer_autoconfirm,
    emailEnabled: raw.external.email,
    saml: raw.saml_enabled ?? false,
  })),
);

/** Keeps every field, as a Supabase client would store it. */
export const sessionReply = z.looseObject({ access_token: z.string() });

/** No session comes with the first half of an email change. */
export const redeemedReply = z.object({ access_token: z.optional(z.string()) });
export type Redeemed = z.infer<typeof redeemedReply>;
