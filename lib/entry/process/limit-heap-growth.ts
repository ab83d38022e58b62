import { setFlagsFromString } from "node:v8";

const GROWTH_PERCENT = 25;

/**
 * On a machine with much memory, V8 lets the heap grow to four times the live data before it collects old garbage.
 * Long work, such as indexing or exporting the audit log, then fills hundreds of megabytes although it keeps nothing.
 * This makes V8 collect sooner. It sets no limit on live data, so it cannot make the process run out of memory.
 */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}
