import { type Reply, unclear, visit } from "@/lib/adapters/network/visit";
import type { PageCalls } from "@/lib/domain/messages/continue-page";
import { type Finding, failed, passed, unknown } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";
import { type ContinuePage, readContinuePage } from "./read-page";
import { mayConnect } from "./script-policy";

export const AGAIN = "Download the continue page again, and deploy the new file.";

/** The installed page, and the GoTrue that it should call. */
export interface Installed {
  pageUrl: string;
  reply: Reply | Finding;
  auth: string;
  savedKey: string;
}

/** Something that the page does by calling GoTrue. */
interface Job<Calls extends PageCalls> {
  /** The task in words, to complete "it cannot …" and "it …". */
  verb: string;
  does: string;
  callsIn: (page: ContinuePage) => Calls | null;
  /** What is wrong with this job's own settings, if anything. */
  judge: (calls: Calls) => Finding | undefined;
}

function askSettings({ network }: Adapters, auth: string, key: string): Promise<Reply | Finding> {
  return visit(network, `${auth}/settings`, "", () => false, key ? { apikey: key } : {});
}

const isGoTrue = (reply: Reply | Finding): boolean =>
  "status" in reply && reply.status === 200 && reply.text.includes("mailer_autoconfirm");

/** The page gets no key if GoTrue answers without one, because GoTrue's own CORS rules refuse that header. */
export async function keyForPage(adapters: Adapters, auth: string, key: string): Promise<string> {
  return key && !isGoTrue(await askSettings(adapters, auth, "")) ? key : "";
}

async function keyFault(adapters: Adapters, auth: string, key: string): Promise<Finding | undefined> {
  const reply = await askSettings(adapters, auth, key);
  if ("state" in reply) return reply;
  if (reply.status !== 401) return isGoTrue(reply) ? undefined : unclear(`${auth}/settings`, reply);
  const cause = key ? "rejects the publishable key" : "requires the project's publishable key";
  return failed(
    `${auth} ${cause}. Enter the correct key on the Links tab of Settings, and download the continue page again.`,
  );
}

/** Whether the installed page can do the job: it calls this project, with a key that fits, and is allowed to. */
export async function checkCalls<Calls extends PageCalls>(
  adapters: Adapters,
  { pageUrl, reply, auth, savedKey }: Installed,
  { verb, does, callsIn, judge }: Job<Calls>,
): Promise<Finding> {
  const key = await keyForPage(adapters, auth, savedKey);
  const fault = await keyFault(adapters, auth, key);
  if (fault?.state === "failed") return fault;
  const page = "status" in reply ? readContinuePage(reply.text) : null;
  if (!page || "state" in reply) return unknown(`${pageUrl} could not be read, so it may not ${verb}.`);
  const calls = callsIn(page);
  if (calls?.auth !== auth) return failed(`${pageUrl} is not set up to ${verb} through ${auth}. ${AGAIN}`);
  if (!fault && calls.key !== key) return failed(`${pageUrl} does not contain the key that ${auth} needs. ${AGAIN}`);
  const policies = [...String(reply.headers["content-security-policy"] ?? "").split(","), ...page.policies];
  if (!policies.every((policy) => mayConnect(policy, new URL(`${auth}/`), new URL(pageUrl))))
    return failed(
      `${pageUrl} is served with a Content-Security-Policy that forbids calls to ${auth}. Add that URL to the policy's connect-src.`,
    );
  return judge(calls) ?? fault ?? passed(`${pageUrl} ${does} through ${auth}.`);
}
