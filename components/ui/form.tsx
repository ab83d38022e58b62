"use client";

import { type ReactNode, type SyntheticEvent, useEffect, useRef } from "react";
import { STACK } from "./card";
import { useHydrated } from "./use-hydrated";

interface Props {
  onSubmit: (data: FormData) => unknown;
  /** The name of the field that gets the focus at first. */
  focus?: string;
  children: ReactNode;
}

/** Disabled until its script runs: a plain submit would lose what was typed. Submits one at a time. */
export function Form({ onSubmit, focus, children }: Props): ReactNode {
  const ready = useHydrated();
  const form = useRef<HTMLFormElement>(null);
  const submitting = useRef(false);
  useEffect(() => {
    if (ready && focus) form.current?.querySelector<HTMLElement>(`[name="${focus}"]`)?.focus();
  }, [ready, focus]);

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (submitting.current) return;
    submitting.current = true;
    try {
      await onSubmit(new FormData(event.currentTarget));
    } finally {
      submitting.current = false;
    }
  }
  return (
    <form
      ref={form}
      method="post"
      noValidate
      onSubmit={(event) => void submit(event)}
      // An answer can be back before the second half of a double click, or a held key's repeat.
      onClick={(event) =>
        event.detail > 1 && (event.target as Element).closest("[type=submit]") && event.preventDefault()
      }
      onKeyDown={(event) => event.key === "Enter" && event.repeat && event.preventDefault()}
    >
      <fieldset disabled={!ready} className={STACK}>
        {children}
      </fieldset>
    </form>
  );
}

export function textOf(data: FormData, name: string): string {
  return String(data.get(name) ?? "");
}
