import { useEffect } from "react";

/** Makes the browser ask for confirmation before leaving the page. */
export function useLeaveWarning(unsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (unsaved) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [unsaved]);
}
