import type { Command } from "commander";
import { READER_SQL } from "@/lib/adapters/reader/script";

export function addReaderCommand(program: Command): void {
  program
    .command("reader")
    .description("set up the optional read-only connection to your project's database")
    .command("sql")
    .description("print the SQL script that creates or updates the connection's role and functions")
    .action(() => void process.stdout.write(READER_SQL));
}
