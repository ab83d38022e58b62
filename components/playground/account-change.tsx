import type { ReactNode } from "react";
import { FactList } from "@/components/ui/facts";
import type { Account } from "@/lib/domain/account/account";
import { stampTime } from "@/lib/domain/account/account";

const clock = (time: number | null): string => (time === null ? "none" : new Date(time).toISOString().slice(11, 23));
const stamp = (micros: number | null): string => clock(micros && stampTime(micros));

/** Uses GoTrue's own field names, because testers compare them with its responses. */
function fieldsOf(account: Account | null): Record<string, string> {
  if (!account) return {};
  return {
    email: account.email,
    new_email: account.newEmail ?? "none",
    email_confirmed_at: clock(account.confirmedAt),
    last_sign_in_at: clock(account.lastSignInAt),
    confirmation_sent_at: stamp(account.stamps.confirmation),
    recovery_sent_at: stamp(account.stamps.recovery),
    email_change_sent_at: stamp(account.stamps.emailChange),
  };
}

export function AccountChange({ before, after }: { before: Account | null; after: Account | null }): ReactNode {
  const was = fieldsOf(before);
  const changed = Object.entries(fieldsOf(after)).filter(([name, value]) => value !== (was[name] ?? "none"));
  if (!after) return null;
  return (
    <div className="grid grid-cols-1 gap-1 text-xs">
      <p className="text-soft">{changed.length > 0 ? "On the account:" : "Nothing changed on the account."}</p>
      <div className="font-mono">
        <FactList facts={changed.map(([name, value]) => [name, `${was[name] ?? "none"} → ${value}`])} />
      </div>
    </div>
  );
}
