import type { QueryFunctionContext } from "@tanstack/react-query";
import type { Problem, Result } from "@/lib/domain/result/result";

class ReadFailure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem | undefined {
  if (!error) return undefined;
  return error instanceof ReadFailure
    ? error.problem
    : { code: "desk_unreachable", message: "The desk did not answer. Check your connection, then try again." };
}

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new ReadFailure(result.problem);
  return result.value;
}

export interface Read<T> {
  queryKey: [string, Record<string, string>];
  queryFn: (context: Pick<QueryFunctionContext, "signal">) => Promise<T>;
}

/** Query options for a guarded GET handler. TanStack Query aborts the request once nobody waits for it. */
export function read<T>(path: string, query: Record<string, string>): Read<T> {
  return {
    queryKey: [path, query],
    async queryFn({ signal }) {
      return valueOf((await (await fetch(`${path}?${new URLSearchParams(query)}`, { signal })).json()) as Result<T>);
    },
  };
}
