import { ok } from "@/lib/domain/result/result";
import type { Reading, ReadOptions } from "@/lib/domain/lists/table/list";
import { readList } from "@/lib/domain/lists/read/read-list";
import { withMetadataChecked } from "./row-metadata";

/** The bulk page and `bulk check` both read lists through this, so their results cannot differ. */
export async function readForRun(source: Uint8Array | string, options: ReadOptions = {}): Promise<Reading> {
  const reading = await readList(source, options);
  return reading.ok ? ok(withMetadataChecked(reading.value)) : reading;
}
