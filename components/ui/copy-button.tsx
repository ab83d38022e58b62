"use client";

import { Check, Copy } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";
import { copyText } from "./clipboard";

type Props = { text: string; onCopied?: () => void } & ComponentProps<typeof Button>;

function selectAll(area: HTMLTextAreaElement | null): void {
  area?.focus();
  area?.select();
}

/** Keeps its name when pressed; "Copied" shows above it, and only when true. */
export function CopyButton({ text, children, onCopied, ...rest }: Props): ReactNode {
  const [state, setState] = useState<"idle" | "copied" | "refused">("idle");
  useEffect(() => {
    if (state !== "copied") return;
    const timer = setTimeout(() => setState("idle"), 2000);
    return () => clearTimeout(timer);
  }, [state]);

  async function copy(): Promise<void> {
    setState((await copyText(text)) ? "copied" : "refused");
    onCopied?.();
  }
  return (
    <span className="relative inline-flex max-w-full">
      <Button onClick={() => void copy()} {...rest}>
        {state === "copied" ? <Check /> : <Copy />}
        {children}
      </Button>
      <span
        role="status"
        className="bg-ink text-page pointer-events-none absolute right-0 bottom-full mb-1 rounded px-1.5 py-0.5 text-xs empty:p-0"
      >
        {state === "copied" && "Copied"}
      </span>
      {state === "refused" && (
        <label className="bg-card text-ink fixed inset-x-4 bottom-4 z-20 mx-auto grid max-w-md gap-1 rounded-lg border p-3 shadow-lg">
          The browser would not copy. The text is selected: press Ctrl+C or ⌘C.
          <textarea
            ref={selectAll}
            readOnly
            value={text}
            onBlur={() => setState("idle")}
            className="bg-well rounded p-2 font-mono text-xs"
          />
        </label>
      )}
    </span>
  );
}
