import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems with opening a project or saving its settings. */
export const PROJECT_CODES = {
  project_forbidden: {
    status: 403,
    apiStatus: 403,
    cause: "They have no access to the project",
    message: bySituation({
      "no access": "You do not have access to this project. Ask an admin to give you access.",
      "qa on production":
        "The QA role works only on projects that are not marked production. If there is no such project at the top of the page, ask an admin to add one or to turn on the sandbox (LINKDESK_SANDBOX=true).",
    }),
    apiMessage: "This token is for another project. Check the project's name in the URL.",
  },
  project_unknown: {
    apiStatus: 404,
    cause: "Unknown project",
    apiMessage: "Linkdesk has no project with this name. Check the project's name in the URL.",
  },
  policy_unconfirmed: {
    status: 403,
    apiStatus: 403,
    cause: "The project’s settings were unconfirmed",
    message: bySituation({
      "opening the project":
        "This project's URL or name has changed. Nobody can use the project until an admin confirms its settings under Settings.",
      "app test":
        "This project’s settings were saved for another server, so links do not use them. Save them under Settings, then test again.",
    }),
  },
  policy_stale: {
    cause: "The settings had changed meanwhile",
    message: bySituation({
      "saving settings":
        "Your changes were not saved, because the project's server or settings changed after you opened this page. Open Settings in a new tab, and make your changes there.",
      "adding a token":
        "The token was not created, because “Admins need approval too” was just turned on. Try again, and ask for approval.",
    }),
  },
  second_admin_needed: {
    cause: "There was no second admin",
    message: () =>
      "This setting needs two admins who have set up their sign-in, so that one can approve the other’s requests. Add another admin under Staff first.",
  },
  unapproved_tokens: {
    cause: "Tokens for email changes had no approval",
    message: (tokenNames: string) =>
      `These tokens can change emails and were never approved: ${tokenNames}. Revoke them under Staff, turn this setting on, then create them again.`,
  },
} satisfies Record<string, CodeDeclaration>;
