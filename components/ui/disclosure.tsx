import { type ReactNode, type ToggleEvent } from "react";

interface Props {
  title: string;
  children: ReactNode;
  onToggle?: (open: boolean) => void;
}

export function Disclosure({ title, children, onToggle }: Props): ReactNode {
  return (
    <details onToggle={onToggle && ((event: ToggleEvent<HTMLDetailsElement>) => onToggle(event.currentTarget.open))}>
      <summary className="text-soft hover:text-ink w-fit rounded py-0.5 font-medium wrap-anywhere">{title}</summary>
      <div className="mt-2 grid grid-cols-1 gap-3">{children}</div>
    </details>
  );
}

export function RawText({ children }: { children: string }): ReactNode {
  return (
    <pre className="bg-well text-ink rounded-md p-3 font-mono text-xs whitespace-pre-wrap wrap-anywhere">
      {children}
    </pre>
  );
}
