import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { DAY, spanInWords } from "@/lib/domain/text/time";

const SETTING =
  "In Supabase, the setting is “Email OTP expiration”, under Authentication > Sign In / Providers > Email.";

/** Says before a run how long its links will last. */
export function LifetimeNote({ seconds }: { seconds: number | null }): ReactNode {
  if (seconds === null)
    return (
      <Notice kind="note">
        Linkdesk does not know when these links will expire. On hosted projects, the default is one hour. {SETTING} Copy
        its value to Link lifetime in Linkdesk’s Settings.
      </Notice>
    );
  const lasts = `These links expire after ${spanInWords(seconds * 1000)}.`;
  if (seconds * 1000 >= DAY) return <p>{lasts}</p>;
  return (
    <Notice kind="note">
      {lasts} Many people will open their link too late. You can raise the lifetime to at most 86400 seconds (one day),
      which affects every email link and code in the project. {SETTING} If you change it, also update Link lifetime in
      Linkdesk’s Settings.
    </Notice>
  );
}
