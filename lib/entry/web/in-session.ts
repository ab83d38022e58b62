import type { Actor } from "@/lib/domain/staff/roles";
import { actingAs } from "@/lib/use-cases/context";
import { currentCaller } from "./caller";
import type { UseCase } from "./entry";

/** Gives a use case the caller's session id, so that its write can check that the session has not ended meanwhile. */
export function inSession<Input, Output>(useCase: UseCase<Input, Output>): UseCase<Input, Output> {
  return async (context, input) => {
    const actor: Actor & { sessionId?: string } = {
      ...context.actor,
      sessionId: (await currentCaller(false)).sessionId,
    };
    return useCase(actingAs(context, actor), input);
  };
}
