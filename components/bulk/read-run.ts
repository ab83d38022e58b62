import { read } from "@/components/data/read";
import type { Halt, RunLine } from "@/lib/domain/bulk/run";

/** A run as the store has it at this moment. */
export async function readRun(run: string): Promise<{ lines: RunLine[]; halt: Halt | null }> {
  // Not through the cache, which would hand a read that began before a change to a caller that comes after it.
  const { signal } = new AbortController();
  const [lines, halt] = await Promise.all([
    read("/api/bulk/rows", { run }).queryFn({ signal }),
    read("/api/bulk/halt", { run }).queryFn({ signal }),
  ]);
  return { lines, halt };
}
