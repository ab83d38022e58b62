import type { Command } from "commander";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { actingAs, type Adapters } from "@/lib/use-cases/context";
import { stopApproving } from "@/lib/use-cases/settings/stop-approving";
import { withRuntime } from "./with-runtime";

async function off(adapters: Adapters, project: string | undefined): Promise<void> {
  const known = adapters.connections.map(({ id }) => id);
  if (project !== undefined && !known.includes(project))
    throw new OperatorError(`That project does not exist. Choose from: ${known.join(", ")}.`);
  const changed = await stopApproving(actingAs(adapters, TERMINAL), project);
  console.log(
    changed.length > 0
      ? `Admins no longer need approval in: ${changed.join(", ")}. The change is in the audit log.`
      : "Admins did not need approval, so nothing was changed.",
  );
}

export function addApprovalsCommand(program: Command): void {
  program
    .command("approvals")
    .description("manage approvals")
    .command("off")
    .description("turn off “Admins need approval too” when no second admin is available to approve that change")
    .option("--project <name>", "change only this project (default: all projects)")
    .action(({ project }: { project?: string }) =>
      withRuntime((adapters) => off(adapters, project), { existing: true }),
    );
}
