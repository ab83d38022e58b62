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

/**
 * The form is disabled until hydration, because a plain submit would lose what was typed. It ignores a submit while one
 * is running.
 */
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
      // The server can answer before the second click of a double click, or before a held key repeats.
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
