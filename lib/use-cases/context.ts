import type { AuditLog } from "@/lib/adapters/chain/audit-log";
import type { Config } from "@/lib/adapters/config/config";
import type { Directory } from "@/lib/adapters/directory/directory";
import type { GoTrue } from "@/lib/adapters/gotrue/client";
import type { Probes } from "@/lib/adapters/gotrue/probes";
import type { Inbox } from "@/lib/adapters/mail/inbox";
import type { Mailer } from "@/lib/adapters/mail/mail";
import type { Network } from "@/lib/adapters/network/network";
import type { DataKey } from "@/lib/adapters/store/data-key";
import type { Locks } from "@/lib/adapters/store/locks";
import type { Store } from "@/lib/adapters/store/open";
import type { Webhook } from "@/lib/adapters/webhook/webhook";
import type { EventActor } from "@/lib/domain/audit-log/event";
import type { Mail } from "@/lib/domain/messages/mail";
import type { Actor } from "@/lib/domain/staff/roles";
import type { Sandbox } from "@/lib/sandbox/sandbox";

export interface Connection {
  id: string;
  gotrue: GoTrue;
  probes: Probes;
  directory: Directory;
  sandbox: Sandbox | null;
  /** Null if mail is not set up. The sandbox's mailer is its inbox. */
  mailer: Mailer | null;
}

/** Everything that a use case can reach outside itself. Each process has one set. */
export interface Adapters extends Store {
  config: Omit<Config, "projects" | "webhookUrl" | "mailProvider">;
  publicUrl: string;
  authSecret: string;
  dataKey: DataKey;
  auditLog: AuditLog;
  locks: Locks;
  network: Network;
  /** Use this to call other services. The global `fetch` ignores the proxy and the certificate authorities in `.env`. */
  fetch: typeof fetch;
  connections: Connection[];
  /** The mailer that real projects share. Send through a project's own `mailer`, so that sandbox mail never leaves. */
  realMailer: Mailer | null;
  inbox: Inbox;
  /** Gives a mail's HTML. It is handed in because Next.js lets no server code of its own render React to a string. */
  previewMail: (mail: Mail) => Promise<string>;
  webhook: Webhook | null;
  logFault: (error: unknown) => void;
  /**
   * The time at which a link, a request for approval or a bulk run is dated. It is the real time, except while the demo
   * adds its sample activity. Sessions, locks, rate limits and timeouts always read the real time.
   */
  now: () => number;
}

/** What every use case receives: who is acting, and the adapters. */
export interface Context<Who extends EventActor = Actor> extends Adapters {
  actor: Who;
}

export function actingAs<Who extends EventActor>(adapters: Adapters, actor: Who): Context<Who> {
  return { ...adapters, actor };
}
