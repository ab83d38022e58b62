import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import type { Project } from "./project";

export function missingReason({ policy }: Project, reason: string): Problem | null {
  if (!policy.production || /[\p{L}\p{N}]/u.test(reason)) return null;
  return { ...problemFor("reason_required", "production"), field: "reason" };
}
