import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False until the page's script has taken over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
