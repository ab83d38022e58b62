import type { Reply } from "@/lib/adapters/network/visit";
import { type Finding, warning } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";
import { AGAIN, checkCalls, type Installed } from "./check-calls";
import { readContinuePage } from "./read-page";

export function checkPasswords(adapters: Adapters, installed: Installed, signIn: string | undefined): Promise<Finding> {
  return checkCalls(adapters, installed, {
    verb: "set passwords",
    does: "sets passwords",
    callsIn: (page) => page.passwords,
    judge: (calls) =>
      signIn && calls.signIn !== signIn
        ? warning(
            `${installed.pageUrl} sets passwords, but the sign-in page that it links to afterwards is not ${signIn}. ${AGAIN}`,
          )
        : undefined,
  });
}

/** Warns if the page sets passwords although the project has that setting off. */
export function strayPasswords(url: string, reply: Reply | Finding): Finding | undefined {
  const sets = "status" in reply && readContinuePage(reply.text)?.passwords;
  return sets
    ? warning(
        `${url} still sets passwords for anyone who has a valid code, although that setting is turned off. ${AGAIN}`,
      )
    : undefined;
}
