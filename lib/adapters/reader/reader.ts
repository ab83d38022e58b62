import * as z from "zod/mini";
import { micros } from "@/lib/adapters/gotrue/replies";
import type { SignInFacts } from "@/lib/domain/account/sign-in-facts";
import { PLACES, type Trace } from "@/lib/domain/account/trace";

/** GoTrue's database, or the sandbox in its place. It throws when it cannot answer. */
export interface Reader {
  call(name: Question, args: unknown[]): Promise<unknown>;
  /** What its role may do beyond asking these. */
  risks?(): Promise<string[]>;
  /** Runs a check that a person asked for, which may sign in sooner after a refusal than other calls. */
  forCheck?<T>(check: () => Promise<T>): Promise<T>;
}

const time = z.pipe(z.nullish(z.string()), z.transform(micros));
const ids = z.array(z.string());

/** GoTrue's names, in the order of `PLACES`. */
const TOKEN_TYPES = ["confirmation_token", "recovery_token", "email_change_token_current", "email_change_token_new"];

const trace = z.pipe(
  z.object({
    id: z.string(),
    email: z.nullish(z.string()),
    new_email: z.nullish(z.string()),
    new_email_taken: z.boolean(),
    half_done: z.nullish(z.boolean()),
    verified: z.boolean(),
    deleted_at: time,
    created_at: time,
    invited_at: time,
    email_confirmed_at: time,
    last_sign_in_at: time,
    confirmation_sent_at: time,
    recovery_sent_at: time,
    email_change_sent_at: time,
    has_code: z.array(z.nullable(z.boolean())),
    has_link: z.array(z.string()),
    sessions: z.array(z.object({ at: time, agent: z.nullable(z.string()), renewed: z.boolean() })),
  }),
  z.transform((raw): Trace => ({
    id: raw.id,
    email: raw.email?.toLowerCase() ?? "",
    newEmail: raw.new_email || null,
    newEmailTaken: raw.new_email_taken,
    halfDone: Boolean(raw.half_done),
    deleted: raw.deleted_at !== null,
    createdAt: raw.created_at,
    invitedAt: raw.invited_at,
    confirmedAt: raw.email_confirmed_at,
    signedInAt: raw.last_sign_in_at,
    verified: raw.verified,
    stamps: {
      confirmation: raw.confirmation_sent_at,
      recovery: raw.recovery_sent_at,
      emailChange: raw.email_change_sent_at,
    },
    links: PLACES.filter((_, index) => raw.has_link.some((type) => type === TOKEN_TYPES[index])),
    codes: PLACES.filter((_, index) => raw.has_code[index]),
    sessions: raw.sessions.map(({ at, agent, renewed }) => ({ at: at ?? 0, agent: agent ?? "", renewed })),
  })),
);

const milliseconds = z.pipe(z.string(), z.transform(Date.parse));

const signInFacts = z.pipe(
  z.object({
    has_password: z.boolean(),
    password_checkable: z.boolean(),
    sign_ins: z.array(z.object({ at: milliseconds, method: z.string(), agent: z.nullable(z.string()) })),
    unfinished_links: z.array(z.object({ asked_at: milliseconds, opened_at: milliseconds })),
  }),
  z.transform((raw): SignInFacts => ({
    hasPassword: raw.has_password,
    passwordCheckable: raw.password_checkable,
    signIns: raw.sign_ins.map(({ at, method, agent }) => ({ at, method, agent: agent ?? "" })),
    unfinishedLinks: raw.unfinished_links.map((link) => ({ askedAt: link.asked_at, openedAt: link.opened_at })),
  })),
);

/** One for each function of the script. */
const ANSWERS = {
  about: z.object({ version: z.number(), replica: z.optional(z.boolean()) }),
  holders: z.array(z.object({ id: z.string(), as: z.enum(["own", "linked", "moving"]), sso: z.boolean() })),
  ties: z.array(z.object({ id: z.string(), as: z.enum(["half_moved", "former"]) })),
  unused: z.array(z.string()),
  starting: ids,
  phoned: ids,
  traces: z.array(trace),
  sign_in_facts: z.nullable(signInFacts),
};

export type Question = keyof typeof ANSWERS;
export type AnswerTo<Name extends Question> = z.infer<(typeof ANSWERS)[Name]>;

export const TOO_SLOW = "READER_SLOW";
/** Links and pages can do without these answers, so they wait no longer than this. */
const PATIENCE_MS = 1000;

export async function ask<Name extends Question>(
  reader: Reader,
  name: Name,
  args: unknown[],
  patienceMs = PATIENCE_MS,
): Promise<AnswerTo<Name>> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(Object.assign(new Error("The database connection is too slow"), { code: TOO_SLOW })),
      patienceMs,
    );
  });
  const answer = await Promise.race([reader.call(name, args), late]).finally(() => clearTimeout(timer));
  return ANSWERS[name].parse(answer) as AnswerTo<Name>;
}
