import { useEffect, useState } from "react";

/** Returns the value once it has not changed for `delayMs`, and null until then. */
export function useSettled(value: string, delayMs: number): string | null {
  const [settled, setSettled] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [value, delayMs]);
  return settled === value ? settled : null;
}
