import { Check, ChevronDown, X } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { hasWildcard, isAbsolute, isPath } from "@/lib/domain/link/redirect";
import type { RedirectCheck } from "./use-redirect-check";

type Props = {
  error?: string;
  check: RedirectCheck;
  presets: string[];
  /** Without a redirect, this link would lead to no page for choosing a password. */
  noPasswordPage?: boolean;
  /** Where a link without a redirect lands, given the Site URL. */
  usualLanding: (siteUrl: string) => string;
  onPick: (redirect: string) => void;
} & ComponentProps<"input">;

function Fault({ children }: { children: string }): ReactNode {
  return (
    <span className="text-bad flex gap-1">
      <X /> {children}
    </span>
  );
}

function hintFor(
  { settled, landing }: RedirectCheck,
  usualLanding: Props["usualLanding"],
  noPasswordPage = false,
): ReactNode {
  const site = landing && !landing.unusable && !settled ? usualLanding(landing.lands) : "the project’s Site URL";
  if (!settled && noPasswordPage) return `If empty, the link lands on ${site}, with no password page.`;
  if (!settled) return `Optional. If empty, the link lands on ${site}.`;
  if (hasWildcard(settled)) return <Fault>Enter the URL of one page, without a wildcard.</Fault>;
  if (landing === undefined) return "Checking…";
  if (!(isAbsolute(settled) || isPath(settled)) || landing?.kept === false)
    return <Fault>Supabase will ignore this redirect.</Fault>;
  return landing ? (
    <span className="text-good flex gap-1">
      <Check /> {isPath(settled) ? `Supabase will use ${landing.asked}.` : "Supabase will use this redirect."}
    </span>
  ) : (
    "The redirect cannot be checked right now. The result will show where the link lands."
  );
}

export function RedirectField({ check, presets, usualLanding, noPasswordPage, onPick, ...input }: Props): ReactNode {
  const picker = presets.length > 0 && (
    <span className="border-edge hover:bg-well has-focus-visible:outline-accent-ink relative grid size-9 place-content-center rounded-md border has-focus-visible:outline-2">
      <ChevronDown className="text-soft" />
      <select
        aria-label="Presets"
        title="Presets"
        value={presets.find((preset) => preset === check.typed) ?? ""}
        onChange={(event) => onPick(event.target.value)}
        className="bg-card absolute inset-0 w-full cursor-pointer opacity-0"
      >
        <option value="" disabled>
          Presets
        </option>
        {presets.map((preset) => (
          <option key={preset}>{preset}</option>
        ))}
      </select>
    </span>
  );
  return (
    <TextField
      {...input}
      label="Redirect to"
      inputMode="url"
      hint={hintFor(check, usualLanding, noPasswordPage)}
      beside={picker}
    />
  );
}
