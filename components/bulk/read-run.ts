import { read } from "@/components/data/read";
import type { Halt, RunLine } from "@/lib/domain/bulk/run";

/** Reads the current state of a run from the server. */
export async function readRun(run: string): Promise<{ lines: RunLine[]; halt: Halt | null }> {
  // This skips the query cache, which could return the result of a request that began before the latest change.
  const { signal } = new AbortController();
  const [lines, halt] = await Promise.all([
    read("/api/bulk/rows", { run }).queryFn({ signal }),
    read("/api/bulk/halt", { run }).queryFn({ signal }),
  ]);
  return { lines, halt };
}
