import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Outcome } from "@/lib/domain/audit-log/event";

const TONES: Record<Outcome, Tone> = {
  ok: "good",
  refused: "warn",
  withheld: "warn",
  failed: "bad",
  unknown: "bad",
  intent: "plain",
};

export function OutcomeBadge({ outcome }: { outcome: Outcome }): ReactNode {
  return <Badge tone={TONES[outcome]}>{outcome}</Badge>;
}
