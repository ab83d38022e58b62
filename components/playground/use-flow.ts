import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { type ActionState, useAction } from "@/components/data/call-action";
import { type Flow, type Step, stepsOf, type Twist } from "@/lib/domain/playground/flows";
import { performStep, type Progress } from "./perform-step";

export interface FlowState extends Progress {
  steps: Step[];
  /** Takes the next step; `typed` is its code or password. */
  advance: (typed?: string) => Promise<void>;
  action: Pick<ActionState<unknown, unknown>, "busy" | "problem">;
}

export function useFlow(project: string, flow: Flow, twist: Twist): FlowState {
  const [progress, setProgress] = useState<Progress>({ batches: [], done: [] });
  const steps = stepsOf(flow, twist, progress.batches[0]?.length ?? (flow === "email_change" ? 2 : 1));
  const action = useAction(([step, typed]: [Step, string | undefined]) =>
    performStep(project, flow, step, progress, typed),
  );
  const queries = useQueryClient();
  async function advance(typed?: string): Promise<void> {
    const step = steps[progress.done.length];
    if (!step || action.busy) return;
    const next = await action.run([step, typed]);
    if (next.ok) setProgress(next.value);
    void queries.invalidateQueries();
  }
  return { ...progress, steps, advance, action };
}
