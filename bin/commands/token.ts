import type { Command } from "commander";
import { type ApiToken, DEFAULT_DAYS, newTokenSchema, tokenNameSchema } from "@/lib/domain/api/token";
import { revokeAll, revokedInWords } from "@/lib/domain/link/revoke-all";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { parseInput } from "@/lib/domain/text/fields";
import { moment } from "@/lib/domain/text/time";
import { actingAs } from "@/lib/use-cases/context";
import { revokeLinksOfToken } from "@/lib/use-cases/links/track/revoke-links-of";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";
import { revokeToken } from "@/lib/use-cases/tokens/revoke-token";
import { orExit, withRuntime } from "./with-runtime";

interface AddOptions {
  project: string;
  types: string;
  sendOnly?: boolean;
  days?: number;
  perHour?: number;
}

const wholeNumber = (typed: string): number => (/^\d+$/.test(typed) ? Number(typed) : 0);

async function add(name: string, options: AddOptions): Promise<void> {
  const types = options.types.split(/[\s,]+/).filter(Boolean);
  const input = orExit(parseInput(newTokenSchema, { ...options, name, types }));
  // Everything except the token goes to standard error, so that the output can be written straight to a .env file.
  await withRuntime(
    async (adapters) => {
      const token = orExit(await addToken(actingAs(adapters, TERMINAL), input));
      console.error(
        `Created the token ${input.name} for ${adapters.publicUrl}/api/projects/${input.project}. It is not shown again.`,
      );
      console.log(`LINKDESK_TOKEN=${token}`);
    },
    { log: process.stderr },
  );
}

function line({ name, project, types, sendOnly, perHour, expiresAt, lastUsedAt }: ApiToken): string {
  return [
    name,
    project,
    types.join(",") + (sendOnly ? " (send-only)" : ""),
    `${perHour} an hour`,
    `${expiresAt > Date.now() ? "expires" : "expired"} ${moment(expiresAt)}`,
    lastUsedAt === null ? "never used" : `last used ${moment(lastUsedAt)}`,
  ].join("\t");
}

async function revoke(typed: string, { revokeLinks }: { revokeLinks?: boolean }): Promise<void> {
  const { name } = orExit(parseInput(tokenNameSchema, { name: typed }));
  await withRuntime(
    async (adapters) => {
      const context = actingAs(adapters, TERMINAL);
      const ended = await revokeToken(context, { name });
      if (!revokeLinks) {
        orExit(ended);
        console.log(`Revoked ${name}.`);
        return console.error("To revoke its pending links too, run this again with --revoke-links.");
      }
      if (ended.ok) console.log(`Revoked ${name}.`);
      const total = orExit(await revokeAll((before) => revokeLinksOfToken(context, { name, before }, false)));
      if (!ended.ok) console.log(`${name} was already revoked.`);
      console.log(revokedInWords(total, Infinity));
      if (total.failed.length > 0) process.exitCode = 1;
    },
    { existing: true },
  );
}

export function addTokenCommands(program: Command): void {
  const token = program.command("token").description("manage API tokens");
  token
    .command("add <name>")
    .description("create a token, and print it once")
    .requiredOption("--project <name>", "the token's project (if you have only one, its name is default)")
    .requiredOption("--types <list>", "the link types that the token can generate, such as recovery,magiclink")
    .option("--send-only", "send each link by email, and never return it to the caller")
    .option("--days <number>", `days until the token expires (default: ${DEFAULT_DAYS})`, wholeNumber)
    .option(
      "--per-hour <number>",
      "the maximum number of calls per hour (default: LINKDESK_LINKS_PER_HOUR)",
      wholeNumber,
    )
    .action(add);
  token
    .command("list")
    .description("list the tokens, with their limits and when they were last used")
    .action(() =>
      withRuntime(
        async ({ db }) => {
          const tokens = await listTokens(db);
          if (tokens.length === 0) console.error("There are no tokens.");
          for (const each of tokens) console.log(line(each));
        },
        { existing: true },
      ),
    );
  token
    .command("revoke <name>")
    .description("revoke a token immediately")
    .option(
      "--revoke-links",
      "also revoke the pending links generated under this token name, even if the token is already revoked or expired",
    )
    .action(revoke);
}
