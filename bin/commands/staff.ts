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
  console.log(
    setupLink ? `${done} Give them this set-up link. It works once, and expires in a day:\n${setupLink}` : done,
  );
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
    .addOption(new Option("--role <role>", "the staff member's role").choices(ROLES).makeOptionMandatory())
    .option("--password-stdin", "read their password from standard input instead of printing a link")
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
    .description(
      "sign a staff member out, remove their password, authenticator and company sign-in, and print a new set-up link",
    )
    .option("--password-stdin", "read their new password from standard input instead of printing a link")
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
    .description(
      "sign a staff member out, block their sign-in, revoke their API tokens and app test link, and cancel their bulk runs",
    )
    .option(
      "--revoke-links",
      "also revoke the pending links that they generated or approved, or that their tokens generated",
    )
    .option(
      "--keep-tokens",
      "keep the API tokens that they have seen (--revoke-links still revokes those tokens' pending links)",
    )
    .action(async (typed: string, options: { revokeLinks?: boolean; keepTokens?: boolean }) => {
      const email = orExit(parseEmail(typed));
      await withRuntime(async (adapters) => {
        const context = actingAs(adapters, TERMINAL);
        warnOf(orExit(await offboard(context, { email, keepTokens: options.keepTokens }, false)));
        if (!options.revokeLinks)
          return console.log(
            `Disabled ${email}. To revoke their pending links too, run this again with --revoke-links.`,
          );
        const revoked = await revokeAll((before) => revokeLinksOf(context, { email, before }, false));
        if (!revoked.ok) console.log(`Disabled ${email}.`);
        const total = orExit(revoked);
        console.log(`Disabled ${email}. ${revokedInWords(total, Infinity)}`);
        if (total.failed.length > 0) process.exitCode = 1;
      });
    });
}
