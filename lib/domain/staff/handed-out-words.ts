/** Empty when there is nothing to tell. */
export function handedOutInWords({ linksEnded, letIn, tokensRevoked = [], tokensKept = [] }: HandedOut): string {
  return [
    linksEnded.length > 0 &&
      `The set-up links that they were shown have ended. For a new one, reset: ${linksEnded.join(", ")}.`,
    letIn.length > 0 &&
      `They added or last reset these staff, who can still sign in: ${letIn.join(", ")}. Reset or disable any that you cannot vouch for.`,
    tokensRevoked.length > 0 && `The API tokens that they were shown are revoked: ${tokensRevoked.join(", ")}.`,
    tokensKept.length > 0 && `They were shown these API tokens, which still work: ${tokensKept.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What became of the ways in that an admin gave to others. */
export interface HandedOut {
  /** Those whose set-up link has ended, and who need another. */
  linksEnded: string[];
  /** Those who have a way in already. Nothing tells whether they set it up or the admin did. */
  letIn: string[];
  tokensRevoked?: string[];
  tokensKept?: string[];
}
