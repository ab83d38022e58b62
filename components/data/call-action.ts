import { unstable_isUnrecognizedActionError as isFromOlderBuild } from "next/navigation";
import { useState } from "react";
import { type Problem, refuse, type Result } from "@/lib/domain/result/result";

/** Calls a server action once. If no response arrives, it returns a problem instead of throwing. */
export async function callAction<Input, Output>(
  action: (input: Input) => Promise<Result<Output>>,
  input: Input,
): Promise<Result<Output>> {
  try {
    return await action(input);
  } catch (error) {
    if (isFromOlderBuild(error))
      return refuse(
        "old_tab",
        "Linkdesk was updated after this tab was opened, so nothing was done. Load the new version, then try again.",
      );
    const message =
      "Linkdesk did not answer. Your action may or may not have taken effect. Check your connection, then try again.";
    return refuse("desk_unreachable", message, { uncertain: true });
  }
}

export interface ActionState<Input, Output> {
  run: (input: Input) => Promise<Result<Output>>;
  busy: boolean;
  value: Output | undefined;
  problem: Problem | undefined;
  /** The problem's message, if it is about this field. */
  errorOn: (field: string) => string | undefined;
  /** The problem, unless it is about one of the fields that show their own. */
  problemBeside: (...fields: string[]) => Problem | undefined;
  reset: () => void;
}

export function useAction<Input, Output>(
  action: (input: Input) => Promise<Result<Output>>,
): ActionState<Input, Output> {
  const [state, setState] = useState<Result<Output> | "busy">();
  const result = state === "busy" ? undefined : state;
  const problem = result?.ok === false ? result.problem : undefined;
  return {
    busy: state === "busy",
    value: result?.ok ? result.value : undefined,
    problem,
    errorOn: (field) => (problem?.field === field ? problem.message : undefined),
    problemBeside: (...fields) => (fields.includes(problem?.field ?? "") ? undefined : problem),
    reset: () => setState(undefined),
    async run(input) {
      setState("busy");
      const answer = await callAction(action, input);
      setState(answer);
      return answer;
    },
  };
}
