import { parseLinkCall, parseSendCall } from "@/lib/domain/api/request";
import { problemFor } from "@/lib/domain/result/problem-for";
import { refuseEveryone, tokenHandler } from "@/lib/entry/web/token-handler";
import { generateLink } from "@/lib/use-cases/api/generate-link";
import { sendByApi } from "@/lib/use-cases/api/send";

export const generateLinkHandler = tokenHandler(parseLinkCall, generateLink);
export const sendHandler = tokenHandler(parseSendCall, sendByApi);

/** Public. It tells Supabase's clients, in the format that they expect, that Linkdesk has no such route. */
export function noSuchCallHandler(request: Request): Promise<Response> {
  return refuseEveryone(request, problemFor("not_found"));
}
