import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems in the playground and in the app test. */
export const PLAYGROUND_CODES = {
  playground_forbidden: {
    status: 403,
    cause: "The playground is not allowed in this project",
    message: () => "The playground runs only on the sandbox and on projects that are not marked production.",
  },
  sandbox_only: {
    cause: "Sandbox only",
    message: () => "Only the sandbox can do this. Switch to the sandbox at the top of the page.",
  },
  no_test_account: {
    cause: "No test account",
    message: bySituation({
      "other account": "This step belongs to another test account. Start the flow again.",
      gone: "That test account was deleted, or no longer belongs to the playground. Start the flow again.",
      "other flow": "This test account cannot be used for that flow. Start the flow again.",
    }),
  },
  not_moved: {
    cause: "The email had not changed yet",
    message: () => "The account’s email has not changed yet. Open the continue page above, and click Continue.",
  },
  not_test_account: { cause: "The account was not a test account" },
  test_over: {
    cause: "The test had ended",
    message: () => "This test has ended, because it timed out or someone started another test. Start the test again.",
  },
  test_link_unused: {
    cause: "The test link had not been used",
    message: () => "Supabase shows that the test link has not been used yet. Open it in a private window, then answer.",
  },
} satisfies Record<string, CodeDeclaration>;
