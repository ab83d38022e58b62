import { Command } from "commander";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { version } from "@/package.json";
import { addAppCommand } from "./commands/app";
import { addApprovalsCommand } from "./commands/approvals";
import { addAuditCommands } from "./commands/audit";
import { addBackupCommand } from "./commands/backup";
import { addBulkCommands } from "./commands/bulk";
import { addDoctorCommand } from "./commands/doctor";
import { addReaderCommand } from "./commands/reader";
import { addSandboxCommand } from "./commands/sandbox";
import { addStaffCommands } from "./commands/staff";
import { addStartCommand } from "./commands/start";
import { addStoreCommand } from "./commands/store";
import { addTokenCommands } from "./commands/token";

const program = new Command("linkdesk")
  .description("A staff-only tool that generates Supabase Auth email links.")
  .version(version)
  .showHelpAfterError();
for (const add of [
  addStartCommand,
  addStaffCommands,
  addTokenCommands,
  addApprovalsCommand,
  addSandboxCommand,
  addDoctorCommand,
  addAppCommand,
  addReaderCommand,
  addBulkCommands,
  addAuditCommands,
  addBackupCommand,
  addStoreCommand,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError)) throw error;
  console.error(`linkdesk: ${error.message}`);
  process.exit(1);
}
