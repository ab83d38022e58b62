import { type DestinationStream, pino } from "pino";
import { errorCode, errorText } from "@/lib/adapters/config/operator-error";
import type { EventRow } from "@/lib/domain/audit-log/event";
import { withoutSecrets } from "@/lib/domain/text/secrets";

export interface Log {
  event: (event: EventRow) => void;
  fault: (error: unknown) => void;
}

/** One line of JSON for each audit event and each fault. */
export function createLog(output: DestinationStream): Log {
  const log = pino(
    { base: null, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    output,
  );
  return {
    event: (event) => log.info(event, "audit"),
    // Never log the error object itself, because a driver's error contains the values of its query.
    fault: (error) => {
      const stack = error instanceof Error ? withoutSecrets(error.stack ?? "") : undefined;
      log.error({ code: errorCode(error) || undefined, stack }, withoutSecrets(errorText(error)));
    },
  };
}
