import { counted } from "@/lib/domain/text/time";

/** Empty when there is nothing to tell. */
export function handedOutInWords(handedOut: HandedOut): string {
  const { linksEnded, letIn, tokensRevoked = [], tokensKept = [] } = handedOut;
  const { runsCancelled = 0, testsEnded = [], testsOpen = [] } = handedOut;
  return [
    linksEnded.length > 0 &&
      `The set-up links that they were shown have ended. For a new one, reset: ${linksEnded.join(", ")}.`,
    letIn.length > 0 &&
      `They added or last reset these staff, who can still sign in: ${letIn.join(", ")}. Reset or disable any that you cannot vouch for.`,
    tokensRevoked.length > 0 && `The API tokens that they were shown are revoked: ${tokensRevoked.join(", ")}.`,
    tokensKept.length > 0 && `They were shown these API tokens, which still work: ${tokensKept.join(", ")}.`,
    runsCancelled > 0 &&
      `Cancelled ${counted(runsCancelled, "bulk run")} that they had not finished. Another admin can go on with a run under Bulk.`,
    testsEnded.length > 0 && `Their app test link has ended, with its sessions, in: ${testsEnded.join(", ")}.`,
    testsOpen.length > 0 &&
      `Their app test link may still work in: ${testsOpen.join(", ")}. Linkdesk tries to end it every minute while it runs.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What became of the access that an admin gave to others. */
export interface HandedOut {
  /** Those whose set-up link has ended, and who need another. */
  linksEnded: string[];
  /** Those who can already sign in. Linkdesk cannot tell whether they or the admin set that up. */
  letIn: string[];
  tokensRevoked?: string[];
  tokensKept?: string[];
  runsCancelled?: number;
  /** The projects in which they had an app test link, and it has ended or could not be ended. */
  testsEnded?: string[];
  testsOpen?: string[];
}
