import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False on the server and until React has hydrated the page. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
