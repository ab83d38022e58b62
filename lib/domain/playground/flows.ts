export const FLOWS = ["magiclink", "recovery", "invite", "signup", "email_change"] as const;
export type Flow = (typeof FLOWS)[number];

export const TWISTS = {
  none: "Everything works",
  scanner: "A scanner opens the link first",
  twice: "The link is used twice",
  replaced: "The link is replaced",
  expired: "The link expires",
} as const;
export type Twist = keyof typeof TWISTS;

export interface Step {
  kind: "account" | "generate" | "scan" | "wait" | "redeem" | "password";
  side: "Staff" | "Customer";
  title: string;
  /** Which generating step's links it uses, and which of an email change's two. */
  batch: number;
  half: number;
  /** What the outcome shows. */
  lesson?: string;
}

const step = (kind: Step["kind"], title: string, more: Partial<Step> = {}): Step => ({
  kind,
  title,
  side: kind === "account" || kind === "generate" ? "Staff" : "Customer",
  batch: 0,
  half: 0,
  ...more,
});

/** `halves` is 2 for an email change, unless the project has secure email change off. */
export function stepsOf(flow: Flow, twist: Twist, halves: number): Step[] {
  const start = [
    step("account", "Create a test account"),
    step("generate", halves > 1 ? "Generate both links" : "Generate the link"),
  ];
  const first = halves > 1 ? "Use the link for the current email" : "Use the link or code in the message";
  const success = (batch: number): Step[] => [
    step("redeem", batch > 0 && halves === 1 ? "Use the newer message" : first, { batch }),
    ...(halves > 1 ? [step("redeem", "Use the link for the new email", { batch, half: 1 })] : []),
    ...(flow === "recovery" || flow === "invite" ? [step("password", "Set a new password")] : []),
  ];
  const failure = (title: string, lesson: string): Step => step("redeem", title, { lesson });
  const rest: Record<Twist, Step[]> = {
    none: success(0),
    scanner: [
      step("scan", "A mail scanner fetches the action link"),
      failure(
        first,
        "A single GET request uses up an action link and its code. A scanner-safe link is not used up until someone clicks Continue.",
      ),
    ],
    twice: [
      ...success(0),
      failure(
        "Use the same message again",
        "The link, the code and the token hash are three forms of the same secret. After one is used, none of them works.",
      ),
    ],
    replaced: [
      step("generate", "Generate again"),
      failure("Use the older message", "When you generate a new link, the previous link stops working."),
      ...success(1),
    ],
    expired: [
      step("wait", "Wait until the link expires"),
      failure(first, "Supabase gives the same error for expired, used and replaced links."),
    ],
  };
  return [...start, ...rest[twist]];
}
