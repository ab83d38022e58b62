"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Spinner } from "@/components/ui/spinner";
import { useHydrated } from "@/components/ui/use-hydrated";
import { parseSearch } from "@/lib/domain/audit-log/search";

/** Stops its form from submitting text that must not appear in a URL, such as a pasted link. */
export function SearchField({ start }: { start: string | undefined }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<string>();
  const [loading, setLoading] = useState(false);
  useEffect(() => {
    function check(event: Event): void {
      const search = parseSearch(input.current?.value ?? "");
      setError(search.ok ? undefined : search.problem.message);
      if (!search.ok) event.preventDefault();
    }
    const form = input.current?.form;
    const stop = new AbortController();
    form?.addEventListener("submit", check, { signal: stop.signal });
    // The event reaches the window last, so by then we know whether the browser will load another page.
    addEventListener("submit", (event) => setLoading(!event.defaultPrevented), { signal: stop.signal });
    addEventListener("pageshow", () => setLoading(false), { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return (
    <TextField
      ref={input}
      label="Search"
      name="q"
      enterKeyHint="search"
      placeholder="Email, ticket or reason"
      defaultValue={start}
      error={error}
      beside={
        <Button type="submit" disabled={!useHydrated()}>
          {loading && <Spinner />}
          Find
        </Button>
      }
    />
  );
}
