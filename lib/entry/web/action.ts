import type * as z from "zod/mini";
import type { Result } from "@/lib/domain/result/result";
import type { Permission } from "@/lib/domain/staff/roles";
import { parseInput } from "@/lib/domain/text/fields";
import { runtime } from "@/lib/entry/process/current";
import type { Adapters } from "@/lib/use-cases/context";
import { enter, type UseCase, withoutThrowing } from "./entry";

export type Action<Raw, Output> = (input: Raw) => Promise<Result<Output>>;

export function guardedAction<Input, Raw, Output>(
  permission: Permission,
  schema: z.ZodMiniType<Input, Raw>,
  useCase: UseCase<Input, Output>,
): Action<Raw, Output> {
  return async (raw) => enter({ permission, active: true }, schema, raw, useCase);
}

/** Needs no sign-in. A test checks the list of public actions. */
export function publicAction<Input, Raw, Output>(
  schema: z.ZodMiniType<Input, Raw>,
  act: (adapters: Adapters, input: Input) => Promise<Result<Output>>,
): Action<Raw, Output> {
  return async (raw) => {
    const input = parseInput(schema, raw);
    return input.ok ? withoutThrowing(() => act(runtime(), input.value)) : input;
  };
}
