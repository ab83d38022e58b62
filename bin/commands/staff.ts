import { text } from "node:stream/consumers";
import { type Command, Option } from "commander";
import { revokeAll, revokedInWords } from "@/lib/domain/link/revoke-all";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { type HandedOut, handedOutInWords } from "@/lib/domain/staff/handed-out-words";
import { type Role, ROLES } from "@/lib/domain/staff/roles";
import { parseEmail } from "@/lib/domain/text/email";
import { actingAs } from "@/lib/use-cases/context";
import { revokeLinksOf } from "@/lib/use-cases/links/track/revoke-links-of";
import { offboard } from "@/lib/use-cases/offboarding/offboard";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { resetStaff } from "@/lib/use-cases/staff/change-staff";
import { orExit, withRuntime } from "./with-runtime";

interface PasswordOption {
  passwordStdin?: boolean;
}

async function passwordFrom({ passwordStdin }: PasswordOption): Promise<string | undefined> {
  return passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, "") : undefined;
}

function report(done: string, setupLink: string | null): void {
  console.log(setupLink ? `${done} Give them this link; it works once, for a day:\n${setupLink}` : done);
}

/** On standard error, so that a set-up link stays the last line of the output. */
function warnOf(handedOut: HandedOut): void {
  const words = handedOutInWords(handedOut);
  if (words) console.error(words);
}

export function addStaffCommands(program: Command): void {
  const staff = program.command("staff").description("manage who may sign in");
  staff
    .command("add <email>")
    .description("add a staff member and print their set-up link")
    .addOption(new Option("--role <role>", "what they may do").choices(ROLES).makeOptionMandatory())
    .option("--password-stdin", "take their password from standard input instead")
    .action(async (typed: string, options: PasswordOption & { role: Role }) => {
      const email = orExit(parseEmail(typed));
      const password = await passwordFrom(options);
      await withRuntime(async (adapters) => {
        const { setupLink } = orExit(
          await addStaff(actingAs(adapters, TERMINAL), { email, role: options.role, password }),
        );
        report(`Added ${email} as ${options.role}.`, setupLink);
      });
    });
  staff
    .command("reset <email>")
    .description("end their sessions, clear password, authenticator and company sign-in, and print a new set-up link")
    .option("--password-stdin", "take their new password from standard input instead")
    .action(async (typed: string, options: PasswordOption) => {
      const email = orExit(parseEmail(typed));
      const password = await passwordFrom(options);
      await withRuntime(async (adapters) => {
        const reset = orExit(await resetStaff(actingAs(adapters, TERMINAL), { email, password }));
        warnOf(reset);
        report(`Reset ${email}.`, reset.setupLink);
      });
    });
  staff
    .command("disable <email>")
    .description("end their sessions, tokens, bulk runs and app test link, and refuse their sign-ins")
    .option("--revoke-links", "also revoke the pending links that they made or approved, or that their tokens made")
    .option(
      "--keep-tokens",
      "keep the API tokens that they were shown; --revoke-links still ends the links made so far",
    )
    .action(async (typed: string, options: { revokeLinks?: boolean; keepTokens?: boolean }) => {
      const email = orExit(parseEmail(typed));
      await withRuntime(async (adapters) => {
        const context = actingAs(adapters, TERMINAL);
        warnOf(orExit(await offboard(context, { email, keepTokens: options.keepTokens }, false)));
        if (!options.revokeLinks)
          return console.log(`Disabled ${email}. To end their pending links too, run this again with --revoke-links.`);
        const revoked = await revokeAll((before) => revokeLinksOf(context, { email, before }, false));
        if (!revoked.ok) console.log(`Disabled ${email}.`);
        const total = orExit(revoked);
        console.log(`Disabled ${email}. ${revokedInWords(total, Infinity)}`);
        if (total.failed.length > 0) process.exitCode = 1;
      });
    });
}
