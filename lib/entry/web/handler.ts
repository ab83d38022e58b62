import type * as z from "zod/mini";
import { declarationOf } from "@/lib/domain/result/codes";
import type { Result } from "@/lib/domain/result/result";
import type { Permission } from "@/lib/domain/staff/roles";
import { readQuery } from "@/lib/domain/text/query";
import type { Context } from "@/lib/use-cases/context";
import { enter } from "./entry";

export interface ReadHandler<Query, Output> {
  (request: Request): Response | Promise<Response>;
  /** Never set. It lets the compiler check the browser's reads against this handler. */
  readonly types?: { query: Query; output: Output };
}

/** A GET handler. It answers with the result as JSON, or with the response that the read returns. */
export function guardedHandler<Input, Query, Output>(
  permission: Permission,
  schema: z.ZodMiniType<Input, Query>,
  read: (context: Context, input: Input, signal: AbortSignal) => Promise<Result<Output>>,
): ReadHandler<Query, Output> {
  return async (request) => {
    const query = readQuery(request.url);
    const result = await enter({ permission, active: false }, schema, query, (context, input) =>
      read(context, input, request.signal),
    );
    if (result.ok && result.value instanceof Response) return result.value;
    return Response.json(result, { status: result.ok ? 200 : (declarationOf(result.problem.code)?.status ?? 400) });
  };
}
