import type { Command } from "commander";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { actingAs, type Adapters } from "@/lib/use-cases/context";
import { stopApproving } from "@/lib/use-cases/settings/stop-approving";
import { withRuntime } from "./with-runtime";

async function off(adapters: Adapters, project: string | undefined): Promise<void> {
  const known = adapters.connections.map(({ id }) => id);
  if (project !== undefined && !known.includes(project))
    throw new OperatorError(`This desk has no such project. Choose from: ${known.join(", ")}.`);
  const changed = await stopApproving(actingAs(adapters, TERMINAL), project);
  console.log(
    changed.length > 0
      ? `Admins no longer need approval in: ${changed.join(", ")}. That is on record.`
      : "Admins did not need approval, so nothing was changed.",
  );
}

export function addApprovalsCommand(program: Command): void {
  program
    .command("approvals")
    .description("work with approvals")
    .command("off")
    .description("switch off “Admins need approval too”, when no second admin can")
    .option("--project <name>", "in this project alone")
    .action(({ project }: { project?: string }) =>
      withRuntime((adapters) => off(adapters, project), { existing: true }),
    );
}
