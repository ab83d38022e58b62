import "server-only";
import { unstable_rethrow } from "next/navigation";
import type * as z from "zod/mini";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, type Result } from "@/lib/domain/result/result";
import type { Permission } from "@/lib/domain/staff/roles";
import { parseInput } from "@/lib/domain/text/fields";
import { runtime } from "@/lib/entry/process/current";
import { actingAs, type Context } from "@/lib/use-cases/context";
import { guard } from "@/lib/use-cases/sign-in/guard";
import { currentCaller } from "./caller";

export type UseCase<Input, Output> = (context: Context, input: Input) => Promise<Result<Output>>;

/**
 * Turns a thrown error into a problem. In production Next.js hides thrown messages, so staff would see no explanation.
 */
export async function withoutThrowing<T>(work: () => Promise<Result<T>>): Promise<Result<T>> {
  try {
    return await work();
  } catch (error) {
    unstable_rethrow(error);
    runtime().logFault(error);
    return fail(problemFor("desk_fault", "unexpected error"));
  }
}

/** Every guarded action and handler goes through this: check the permission, parse the input, run the use case. */
export function enter<Input, Output>(
  { permission, active }: { permission: Permission; active: boolean },
  schema: z.ZodMiniType<Input>,
  raw: unknown,
  useCase: UseCase<Input, Output>,
): Promise<Result<Output>> {
  return withoutThrowing(async () => {
    const actor = await guard(runtime(), await currentCaller(active), permission);
    if (!actor.ok) return actor;
    const input = parseInput(schema, raw);
    return input.ok ? useCase(actingAs(runtime(), actor.value), input.value) : input;
  });
}
