import { AuditLog, type Write } from "@/lib/adapters/chain/audit-log";
import { Inbox } from "@/lib/adapters/mail/inbox";
import { Network } from "@/lib/adapters/network/network";
import { serveWithClock } from "@/lib/sandbox/serve";
import type { Adapters } from "@/lib/use-cases/context";
import { setUpDemo } from "@/lib/use-cases/demo/set-up-demo";
import { connectSandbox } from "./open";

/** Some events have no reason of their own, such as the sending of an email. They must still show that they are samples. */
class SampleAuditLog extends AuditLog {
  override write<T>(write: Write<T>): Promise<T> {
    return super.write((trx, append) => write(trx, (event) => append({ ...event, reason: event.reason || "Sample" })));
  }
}

const NO_LIMIT = 1000;

/**
 * Sets up the demo with a second set of adapters, which share only the store and the sandbox's accounts with the
 * server's. They have a clock that can be set back, print nothing, and have no way to send an email or a webhook.
 * Returns the reason if some of the sample activity could not be added.
 */
export async function prepareDemo(runtime: Adapters): Promise<string | null> {
  const sandbox = runtime.connections.find((connection) => connection.sandbox)?.sandbox;
  if (!runtime.config.demo || !sandbox) throw new Error("Sample activity is only for the demo.");
  let behindMs = 0;
  const now = (): number => Date.now() - behindMs;
  // The server's own port does not answer yet.
  const served = await serveWithClock(sandbox, now);
  try {
    const network = new Network(runtime.config.network, [`${served.url}/`]);
    const inbox = new Inbox();
    const adapters: Adapters = {
      ...runtime,
      now,
      config: { ...runtime.config, linksPerHour: NO_LIMIT, linksPerAccountPerHour: NO_LIMIT },
      auditLog: new SampleAuditLog(runtime.db, runtime.dataKey, () => undefined, now),
      connections: [await connectSandbox(served.sandbox, served.url, network, inbox)],
      inbox,
      realMailer: null,
      webhook: null,
    };
    return await setUpDemo({ adapters, sandbox: served.sandbox, setBack: (ms) => (behindMs = ms) });
  } finally {
    await served.close();
  }
}
