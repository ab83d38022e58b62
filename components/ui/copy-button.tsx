"use client";

import { Check, Copy } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "./button";
import { useCopy } from "./use-copy";

type Props = { text: string; onCopied?: () => void } & ComponentProps<typeof Button>;

/** The label stays the same after a click. Only the icon changes. */
export function CopyButton({ text, children, onCopied, ...rest }: Props): ReactNode {
  const { copy, copied, feedback } = useCopy();
  return (
    <span className="relative inline-flex max-w-full">
      <Button onClick={() => void copy(text).then((done) => done && onCopied?.())} {...rest}>
        {copied ? <Check /> : <Copy />}
        {children}
      </Button>
      {feedback}
    </span>
  );
}
