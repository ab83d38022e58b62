import type { Command } from "commander";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { counted } from "@/lib/domain/text/time";
import { orExit, withRuntime } from "./with-runtime";

export function addAuditCommands(program: Command): void {
  program
    .command("audit")
    .description("check the audit log")
    .command("verify")
    .description("check that no event was changed, removed or reordered")
    .action(() =>
      withRuntime(
        async ({ db, dataKey }) => {
          const { events, chain } = orExit(await verifyChain(db, dataKey));
          console.log(
            `The chain is intact: ${counted(events, "event")}.${chain && ` The last has the chain value ${chain}`}`,
          );
        },
        { existing: true },
      ),
    );
}
