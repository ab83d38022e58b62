import type { QueryFunctionContext } from "@tanstack/react-query";
import type { Problem, Result } from "@/lib/domain/result/result";
import type { OutputOf, QueryOf, ReadPath } from "@/lib/entry/read-paths";

class ReadFailure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem | undefined {
  if (!error) return undefined;
  return error instanceof ReadFailure
    ? error.problem
    : { code: "desk_unreachable", message: "Linkdesk did not answer. Check your connection, then try again." };
}

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new ReadFailure(result.problem);
  return result.value;
}

export interface Read<T> {
  queryKey: [ReadPath, Record<string, string>];
  queryFn: (context: Pick<QueryFunctionContext, "signal">) => Promise<T>;
}

/** Query options for a GET handler. TanStack Query aborts the request once no component waits for it. */
export function read<Path extends ReadPath>(path: Path, query: QueryOf<Path>): Read<OutputOf<Path>> {
  const parameters = withoutUndefined(query);
  return {
    queryKey: [path, parameters],
    async queryFn({ signal }) {
      const response = await fetch(`${path}?${new URLSearchParams(parameters)}`, { signal });
      return valueOf((await response.json()) as Result<OutputOf<Path>>);
    },
  };
}

function withoutUndefined(query: Record<string, string | undefined>): Record<string, string> {
  return Object.fromEntries(Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined));
}

export function isReadOf(paths: ReadPath[], [path]: readonly unknown[]): boolean {
  return paths.some((each) => each === path);
}
