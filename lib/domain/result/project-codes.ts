import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems with opening a project or saving its settings. */
export const PROJECT_CODES = {
  project_forbidden: {
    status: 403,
    apiStatus: 403,
    cause: "The project is closed to them",
    message: bySituation({
      "no access": "You have no access to this project. Ask an admin to add it for you.",
      "qa on production":
        "The qa role works only on projects that are not marked production. If none is offered at the top, ask an admin to add one, or the sandbox (LINKDESK_SANDBOX=true).",
    }),
    apiMessage: "This token is for another project. Check the project's name in the URL.",
  },
  project_unknown: {
    apiStatus: 404,
    cause: "Project unknown",
    apiMessage: "This desk has no such project. Check the project's name in the URL.",
  },
  policy_unconfirmed: {
    status: 403,
    apiStatus: 403,
    cause: "The project’s settings were unconfirmed",
    message: bySituation({
      "opening the project":
        "This project's address or name has changed. It is closed until an admin confirms its policy under Settings.",
      "app test":
        "This project’s settings were saved for another server, so links do not use them. Save them under Settings, then test again.",
    }),
  },
  policy_stale: {
    cause: "The settings had changed meanwhile",
    message: bySituation({
      "saving settings":
        "Not saved: the project's server or policy has changed since this page was opened. Open Settings in a new tab, and make your changes there.",
      "adding a token":
        "No token was made: “Admins need approval too” has just been switched on. Try again, and ask for approval.",
    }),
  },
  second_admin_needed: {
    cause: "There was no second admin",
    message: () =>
      "This needs two admins who have set up their sign-in, or nobody could approve. Add one under Staff first.",
  },
  unapproved_tokens: {
    cause: "Tokens for email changes had no approval",
    message: (tokenNames: string) =>
      `These tokens make email changes, and nobody approved them: ${tokenNames}. Revoke them under Staff, and make them anew once this is on.`,
  },
} satisfies Record<string, CodeDeclaration>;
