"use client";

import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";
import { TextField } from "./field";

interface Props {
  label: string;
  value: string;
  button: string;
  hint?: ReactNode;
  /** Takes the focus, so that Enter copies. */
  first?: boolean;
  unlabelled?: boolean;
  onCopied?: () => void;
}

/** A link is shown in a read-only field and never as an anchor, because one click or prefetch would use it up. */
export function CopyField({ label, value, button, hint, first, unlabelled, onCopied }: Props): ReactNode {
  return (
    <TextField
      {...{ label, value, hint, unlabelled }}
      readOnly
      mono
      onFocus={(event) => event.target.select()}
      beside={
        <CopyButton
          text={value}
          onCopied={onCopied}
          autoFocus={first}
          tone={first ? "primary" : "plain"}
          className="min-w-31"
        >
          {button}
        </CopyButton>
      }
    />
  );
}
