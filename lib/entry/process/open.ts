import type { DestinationStream } from "pino";
import { AuditLog } from "@/lib/adapters/chain/audit-log";
import { beginStore, unlockStore } from "@/lib/adapters/chain/unlock";
import { type Config, localUrl, publicUrl } from "@/lib/adapters/config/config";
import { keptSecret } from "@/lib/adapters/config/data-folder";
import { type ProjectConnection, SANDBOX_ID } from "@/lib/adapters/config/projects";
import { ServiceKey } from "@/lib/adapters/config/service-key";
import { Directory } from "@/lib/adapters/directory/directory";
import { TrustedReader } from "@/lib/adapters/directory/trusted-reader";
import { GoTrue } from "@/lib/adapters/gotrue/client";
import { Probes } from "@/lib/adapters/gotrue/probes";
import { createLog } from "@/lib/adapters/log/log";
import { Inbox } from "@/lib/adapters/mail/inbox";
import type { Mailer } from "@/lib/adapters/mail/mail";
import { previewMail } from "@/lib/adapters/mail-layout/render-mail";
import { fetchOver } from "@/lib/adapters/network/fetch";
import { Network } from "@/lib/adapters/network/network";
import type { Reader } from "@/lib/adapters/reader/reader";
import { Locks } from "@/lib/adapters/store/locks";
import { openStore } from "@/lib/adapters/store/open";
import type { SharedRefusals } from "@/lib/adapters/store/sign-in-gate";
import { storedRefusals } from "@/lib/adapters/store/stored-refusals";
import { Webhook } from "@/lib/adapters/webhook/webhook";
import { createSandbox, type Sandbox } from "@/lib/sandbox/sandbox";
import type { Adapters, Connection } from "@/lib/use-cases/context";

async function connect(
  { id, authUrl, key, readerUrl }: ProjectConnection,
  network: Network,
  sandbox: Sandbox | null,
  mailer: Mailer | null,
  refusalsOf?: (url: string) => SharedRefusals,
): Promise<Connection> {
  const gotrue = new GoTrue(authUrl, key, network);
  const reader: Reader | null = readerUrl
    ? (await import("@/lib/adapters/reader/postgres-reader")).openReader(readerUrl, refusalsOf?.(readerUrl))
    : sandbox && { call: async (name, args) => sandbox.read(name, args) };
  const directory = new Directory(gotrue, reader && new TrustedReader(gotrue, reader, sandbox !== null));
  return { id, gotrue, probes: new Probes(gotrue), directory, sandbox, mailer };
}

/** Linkdesk calls its sandbox just as it calls a real project: over HTTP, with a key. */
export function connectSandbox(sandbox: Sandbox, authUrl: string, network: Network, inbox: Inbox): Promise<Connection> {
  const key = ServiceKey.from(sandbox.key);
  if (!key.ok) throw new Error(`The sandbox's key ${key.problem.message}`);
  return connect({ id: SANDBOX_ID, authUrl, key: key.value }, network, sandbox, inbox);
}

async function openSandbox(config: Config, network: Network, inbox: Inbox): Promise<Connection> {
  const sandbox = await createSandbox({
    externalUrl: `${publicUrl(config)}/sandbox/auth/v1`,
    siteUrl: `${publicUrl(config)}/sandbox/welcome`,
    allowList: ["https://app.example.com/**", "https://shop.example.com/*", "myapp://reset"],
    otpExpirySeconds: 3600,
  });
  return connectSandbox(sandbox, `${localUrl(config)}/sandbox/auth/v1`, network, inbox);
}

async function openMailer(
  { mailProvider, smtp }: Pick<Config, "mailProvider" | "smtp">,
  network: Network,
): Promise<Mailer | null> {
  if (mailProvider)
    return (await import("@/lib/adapters/mail/providers/provider-transport")).providerMailer(mailProvider, network);
  return smtp ? (await import("@/lib/adapters/mail/smtp-transport")).smtpMailer(smtp) : null;
}

export async function openRuntime(whole: Config, output: DestinationStream = process.stdout): Promise<Adapters> {
  const { projects, webhookUrl, mailProvider, ...config } = whole;
  const store = await openStore(whole, (trx) => beginStore(whole, trx));
  try {
    const dataKey = await unlockStore(whole, store.db);
    const log = createLog(output);
    const inbox = new Inbox();
    const sandboxUrls = config.sandbox ? [`${localUrl(whole)}/sandbox/`, `${publicUrl(whole)}/sandbox/`] : [];
    const network = new Network(config.network, sandboxUrls);
    const realMailer = await openMailer({ mailProvider, smtp: config.smtp }, network);
    const locks = new Locks(store);
    const refusalsOf = (url: string): SharedRefusals => storedRefusals(store.db, locks, dataKey, url);
    return {
      ...store,
      config,
      dataKey,
      publicUrl: publicUrl(whole),
      authSecret: config.authSecret ?? keptSecret(whole, "auth-secret"),
      auditLog: new AuditLog(store.db, dataKey, log.event),
      locks,
      network,
      fetch: fetchOver(network),
      connections: [
        ...(await Promise.all(projects.map((project) => connect(project, network, null, realMailer, refusalsOf)))),
        ...(config.sandbox ? [await openSandbox(whole, network, inbox)] : []),
      ],
      realMailer,
      inbox,
      previewMail,
      webhook: webhookUrl ? new Webhook(webhookUrl, network) : null,
      logFault: log.fault,
      now: () => Date.now(),
    };
  } catch (error) {
    await store.db.destroy();
    throw error;
  }
}
