import { SANDBOX_ID } from "@/lib/adapters/config/projects";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { Result } from "@/lib/domain/result/result";
import type { Role } from "@/lib/domain/staff/roles";
import type { Sandbox } from "@/lib/sandbox/sandbox";
import { answerApproval } from "@/lib/use-cases/approvals/answer-approval";
import { runChunk } from "@/lib/use-cases/bulk/run-chunk";
import { addRows, startRun } from "@/lib/use-cases/bulk/start-run";
import { actingAs, type Adapters, type Context } from "@/lib/use-cases/context";
import { askForLink } from "@/lib/use-cases/links/make/ask-for-link";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { sendLink } from "@/lib/use-cases/links/send/send-link";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { watchEmail } from "@/lib/use-cases/links/track/watch-links";
import { openProject } from "@/lib/use-cases/projects/project";
import { DEMO_STAFF } from "@/lib/use-cases/staff/demo";

/** Every reason starts with this. */
export const SAMPLE = "Sample:";

/** Adapters and a sandbox that share a clock. */
export interface Stage {
  adapters: Adapters;
  sandbox: Sandbox;
  /** Makes the clock run this far behind the real time. */
  setBack: (ms: number) => void;
}

export type SampleRequest = Pick<LinkRequest, "type" | "email" | "reason"> & Partial<LinkRequest>;

/** What staff and customers do in the sample activity. An email stands for the latest link or request for it. */
export interface SampleActions {
  generate(role: Role, request: SampleRequest): Promise<void>;
  /** Generates a link and sends it to the sandbox's inbox. */
  send(role: Role, request: SampleRequest): Promise<void>;
  /** Tries to generate a link that a rule stops. */
  attempt(role: Role, request: SampleRequest): Promise<void>;
  revoke(role: Role, email: string): Promise<void>;
  ask(role: Role, request: SampleRequest): Promise<void>;
  answer(email: string, approve: boolean, answer: string): Promise<void>;
  invite(emails: string[], reason: string): Promise<void>;
  /** The customer opens the link, or both links of an email change. */
  open(email: string, userAgent: string): Promise<void>;
}

function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(result.problem.message);
  return result.value;
}

function known<T>(values: Map<string, T>, key: string): T {
  const value = values.get(key);
  if (value === undefined) throw new Error(`The sample activity has nothing for ${key}.`);
  return value;
}

function completed(request: SampleRequest): LinkRequest {
  return { project: SANDBOX_ID, redirectTo: "", ...request, reason: `${SAMPLE} ${request.reason}` };
}

/** A scanner-safe link has the token in its fragment, which the continue page passes on to Supabase as a query. */
function verifyRequest(link: string, userAgent: string): Request {
  const url = new URL(link);
  if (url.hash) url.search = url.hash.slice(1);
  return new Request(url, { headers: { "user-agent": userAgent } });
}

/** Each action calls the use cases that the matching button calls. The links stay in memory, and only for this start. */
export async function sampleActions({ adapters, sandbox }: Stage): Promise<SampleActions> {
  const members = await adapters.db
    .selectFrom("staff")
    .select(["id", "email", "role"])
    .where(
      "email",
      "in",
      DEMO_STAFF.map(({ email }) => email),
    )
    .execute();
  const staff = new Map(members.map((each) => [each.role, actingAs(adapters, { ...each, projects: null, ip: null })]));
  const as = (role: Role): Context => known(staff, role);
  const linkIds = new Map<string, number>();
  const urls = new Map<string, string[]>();
  const approvalIds = new Map<string, string>();

  /** Returns the envelopes in which the links can be sent. */
  async function generate(role: Role, request: SampleRequest): Promise<string[]> {
    const { id, links } = valueOf(await makeLink(as(role), completed(request)));
    linkIds.set(request.email, id);
    urls.set(
      request.email,
      links.flatMap(({ secrets }) => secrets?.actionLink ?? []),
    );
    return links.flatMap(({ envelope }) => envelope ?? []);
  }

  return {
    generate: async (role, request) => void (await generate(role, request)),

    async send(role, request) {
      for (const envelope of await generate(role, request)) valueOf(await sendLink(as(role), { envelope }));
    },

    attempt: async (role, request) => void (await makeLink(as(role), completed(request))),

    revoke: async (role, email) => void valueOf(await revokeLink(as(role), { id: known(linkIds, email) })),

    async ask(role, request) {
      approvalIds.set(request.email, valueOf(await askForLink(as(role), completed(request))).id);
    },

    async answer(email, approve, answer) {
      valueOf(await answerApproval(as("admin"), { id: known(approvalIds, email), approve, answer }));
    },

    async invite(emails, reason) {
      const admin = as("admin");
      const rows = emails.map((email, position) => ({ position, line: position + 1, email }));
      const options = { type: "invite", redirectTo: "", mail: true, metadata: false, rows: rows.length } as const;
      const { id: run } = valueOf(
        await startRun(admin, { ...options, project: SANDBOX_ID, reason: `${SAMPLE} ${reason}` }),
      );
      valueOf(await addRows(admin, { run, rows }));
      for (const { position, link } of valueOf(await runChunk(admin, { run, rows })).rows)
        if (link) urls.set(emails[position] ?? "", [link]);
    },

    async open(email, userAgent) {
      for (const url of known(urls, email)) await sandbox.handle(verifyRequest(url, userAgent), "/verify");
      // The background job that notices a use looks only at links that have not expired.
      await watchEmail(adapters, valueOf(await openProject(as("admin"), SANDBOX_ID)), email);
    },
  };
}
