import { type ReactNode, useEffect, useState } from "react";
import { copyText } from "./clipboard";

interface Copying {
  /** Resolves to whether the text is on the clipboard. */
  copy: (text: string) => Promise<boolean>;
  copied: boolean;
  /** Render this inside a positioned element. "Copied" appears above it after a successful copy. */
  feedback: ReactNode;
}

function selectAll(area: HTMLTextAreaElement | null): void {
  area?.focus();
  area?.select();
}

export function useCopy(): Copying {
  const [last, setLast] = useState<{ text: string; copied: boolean }>();
  useEffect(() => {
    if (!last?.copied) return;
    const timer = setTimeout(() => setLast(undefined), 2000);
    return () => clearTimeout(timer);
  }, [last]);

  return {
    async copy(text) {
      const copied = await copyText(text);
      setLast({ text, copied });
      return copied;
    },
    copied: Boolean(last?.copied),
    feedback: (
      <>
        <span
          role="status"
          className="bg-ink text-page pointer-events-none absolute right-0 bottom-full mb-1 rounded px-1.5 py-0.5 text-xs empty:p-0"
        >
          {last?.copied && "Copied"}
        </span>
        {last?.copied === false && (
          <label className="bg-card text-ink fixed inset-x-4 bottom-4 z-20 mx-auto grid max-w-md gap-1 rounded-lg border p-3 shadow-lg">
            The browser blocked copying. Press Ctrl+C or ⌘C to copy the selected text.
            <textarea
              ref={selectAll}
              readOnly
              value={last.text}
              onBlur={() => setLast(undefined)}
              className="bg-well rounded p-2 font-mono text-xs"
            />
          </label>
        )}
      </>
    ),
  };
}
