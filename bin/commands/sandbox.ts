import type { Command } from "commander";
import { errorText, OperatorError } from "@/lib/adapters/config/operator-error";
import { wholeNumber } from "@/lib/adapters/config/values";
import { serveSandbox } from "@/lib/sandbox/serve";
import { type SandboxSettings, settingsFromEnv } from "@/lib/sandbox/formats/settings";
import { listenError } from "@/lib/entry/server/serve";

function readSettings(): Partial<SandboxSettings> {
  try {
    return settingsFromEnv(process.env);
  } catch (error) {
    throw new OperatorError(errorText(error));
  }
}

export function addSandboxCommand(program: Command): void {
  program
    .command("sandbox")
    .description("run only the sandbox, an in-memory imitation of Supabase Auth, on 127.0.0.1")
    .option("--port <number>", "the port to listen on", "9999")
    .action(async (options: { port: string }) => {
      const port = wholeNumber({ "--port": options.port }, "--port", 0, 0, 65535);
      const { url, sandbox } = await serveSandbox(readSettings(), port).catch((error: unknown) => {
        throw listenError(error, "127.0.0.1", port, "--port");
      });
      console.log(`SUPABASE_AUTH_URL=${url}\nSUPABASE_SERVICE_ROLE_KEY=${sandbox.key}`);
    });
}
