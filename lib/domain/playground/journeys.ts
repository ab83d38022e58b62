export interface Journey {
  label: string;
  /** The links that staff generate, in turn, each with what the customer then does. */
  steps: { type: "recovery" | "invite" | "email_change"; staff: string; customer: string }[];
}

const CHOOSE = "Choose a password.";
const reset = (customer: string): Journey["steps"] => [{ type: "recovery", staff: "Generate a reset link", customer }];

/** The sandbox's continue page, used as a customer would use it. */
export const JOURNEYS = {
  forgot: { label: "Forgot the password", steps: reset(CHOOSE) },
  invited: { label: "Invited", steps: [{ type: "invite", staff: "Generate an invitation", customer: CHOOSE }] },
  authenticator: {
    label: "Has an authenticator",
    steps: reset("Choose a password, and enter the authenticator’s code."),
  },
  code: { label: "Has only the code", steps: reset("Enter the email and the code, and choose a password.") },
  scanner: {
    label: "A scanner opened the link first",
    steps: reset(`A mail scanner has opened the link, and the link still works. ${CHOOSE}`),
  },
  lost: {
    label: "Lost the mailbox",
    steps: [
      {
        type: "email_change",
        staff: "Generate a link for the new email",
        customer: "Click Continue to change the account’s email.",
      },
      { type: "recovery", staff: "Force a reset", customer: CHOOSE },
    ],
  },
} satisfies Record<string, Journey>;

export type JourneyName = keyof typeof JOURNEYS;
export const isJourney = (name: string): name is JourneyName => Object.hasOwn(JOURNEYS, name);
