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
        `Made ${input.name} for ${adapters.publicUrl}/api/projects/${input.project}. It is not shown again.`,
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
        return console.error("To end its pending links too, run this again with --revoke-links.");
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
  const token = program.command("token").description("manage the tokens of programs that call the API");
  token
    .command("add <name>")
    .description("make a token, and print it once")
    .requiredOption("--project <name>", "its project; a lone one is named default")
    .requiredOption("--types <list>", "the types that it may make, such as recovery,magiclink")
    .option("--send-only", "it may have links mailed, but never sees one")
    .option("--days <number>", `until it expires (default: ${DEFAULT_DAYS})`, wholeNumber)
    .option("--per-hour <number>", "its limit on calls (default: LINKDESK_LINKS_PER_HOUR)", wholeNumber)
    .action(add);
  token
    .command("list")
    .description("show each token's terms and last use")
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
    .description("end a token at once")
    .option("--revoke-links", "also revoke the pending links made under this name, even if the token has already ended")
    .action(revoke);
}
