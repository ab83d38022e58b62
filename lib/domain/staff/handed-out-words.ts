import { counted } from "@/lib/domain/text/time";

/** Empty when there is nothing to tell. */
export function handedOutInWords(handedOut: HandedOut): string {
  const { linksEnded, letIn, tokensRevoked = [], tokensKept = [] } = handedOut;
  const { runsCancelled = 0, testsEnded = [], testsOpen = [] } = handedOut;
  return [
    linksEnded.length > 0 &&
      `The set-up links that they have seen no longer work. To get new links, reset these staff members: ${linksEnded.join(", ")}.`,
    letIn.length > 0 &&
      `They added or last reset these staff, who can still sign in: ${letIn.join(", ")}. Reset or disable anyone you do not recognise or trust.`,
    tokensRevoked.length > 0 && `The API tokens that they have seen are revoked: ${tokensRevoked.join(", ")}.`,
    tokensKept.length > 0 && `They have seen these API tokens, which still work: ${tokensKept.join(", ")}.`,
    runsCancelled > 0 &&
      `Cancelled ${counted(runsCancelled, "bulk run")} that they had not finished. Another admin can continue a run on the Bulk page.`,
    testsEnded.length > 0 &&
      `Their app test link and its sessions were revoked in these projects: ${testsEnded.join(", ")}.`,
    testsOpen.length > 0 &&
      `Their app test link may still work in these projects: ${testsOpen.join(", ")}. While Linkdesk is running, it tries to revoke the link every minute.`,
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
