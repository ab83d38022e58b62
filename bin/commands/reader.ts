import type { Command } from "commander";
import { READER_SQL } from "@/lib/adapters/reader/script";

export function addReaderCommand(program: Command): void {
  program
    .command("reader")
    .description("work with the optional reader of GoTrue's database")
    .command("sql")
    .description("print the script that creates or updates it")
    .action(() => void process.stdout.write(READER_SQL));
}
