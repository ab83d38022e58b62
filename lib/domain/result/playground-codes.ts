import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems in the playground and in the app test. */
export const PLAYGROUND_CODES = {
  playground_forbidden: {
    status: 403,
    cause: "Playground forbidden",
    message: () => "The playground runs only on the sandbox and on projects that are not marked production.",
  },
  sandbox_only: { cause: "Sandbox only", message: () => "Only the sandbox can do this. Switch to it at the top." },
  no_test_account: {
    cause: "No test account",
    message: bySituation({
      "other account": "This step belongs to another test account. Start the flow again.",
      gone: "That test account is gone, or is no longer the playground's. Start the flow again.",
      "other flow": "This test account does not fit that flow. Start the flow again.",
    }),
  },
  not_moved: {
    cause: "Not moved",
    message: () => "The account has not moved yet. Open the continue page above, and press Continue.",
  },
  not_test_account: { cause: "Not test account" },
  test_over: {
    cause: "Test over",
    message: () => "This test has ended, because its time ran out or someone started another. Start the test again.",
  },
  test_link_unused: {
    cause: "Test link unused",
    message: () => "Supabase shows that the test link has not been used yet. Open it in a private window, then answer.",
  },
} satisfies Record<string, CodeDeclaration>;
