import { useQuery } from "@tanstack/react-query";
import { emailCheckRead } from "@/components/data/account-reads";
import { useSettled } from "@/components/data/use-settled";
import { emailIn } from "@/lib/domain/text/email";
import type { EmailCheck } from "@/lib/domain/views/account";

export const TYPING_MS = 250;

/** Checks an email once typing pauses, unless it still lacks the end of its domain. */
export function useEmailCheck(project: string, typed: string): EmailCheck | undefined {
  const email = useSettled(emailIn(typed) ?? "", TYPING_MS) ?? "";
  return useQuery({ ...emailCheckRead(project, email), enabled: /\.\w{2,}$/.test(email) }).data;
}
