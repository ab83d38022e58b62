import "server-only";
import { refusalFor } from "@/lib/domain/api/refusal";
import { type ApiCall, parseCall } from "@/lib/domain/api/request";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { ok, type Problem, refuse, type Result } from "@/lib/domain/result/result";
import { runtime } from "@/lib/entry/process/current";
import { CALLER_HEADER } from "@/lib/entry/server/request-headers";
import { actingAs, type Context } from "@/lib/use-cases/context";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";
import { withoutThrowing } from "./entry";

type Handler = (request: Request, route: { params: Promise<{ project: string }> }) => Promise<Response>;

const MAX_BODY_BYTES = 64 * 1024;

export function refusalResponse(problem: Problem): Response {
  const { status, body, retryAfter } = refusalFor(problem);
  const headers = { "x-sb-error-code": body.error_code, ...(retryAfter && { "retry-after": String(retryAfter) }) };
  return Response.json(body, { status, headers });
}

/** Counted as it is read, since a webhook's sender may not state its length. */
async function bodyOf({ body }: Request): Promise<Result<string>> {
  const [reader, chunks]: [ReadableStreamDefaultReader<Uint8Array> | undefined, Uint8Array[]] = [body?.getReader(), []];
  for (let size = 0; ;) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) return ok(Buffer.concat(chunks).toString());
    if ((size += chunk.length) > MAX_BODY_BYTES)
      return refuse("request_too_large", "A call's body can be at most 64 kB.");
    chunks.push(chunk);
  }
}

/** Node reads a header as Latin-1, which is what `fetch` sends. curl and Ruby send UTF-8. */
function headerText(value: string | null): string | null {
  const asUtf8 = value && Buffer.from(value, "latin1").toString();
  return asUtf8?.includes("\ufffd") ? value : asUtf8;
}

/** The way in for programs. It reads no cookie, as no other way in reads a token. */
export function tokenHandler(
  act: (context: Context, request: LinkRequest, call: ApiCall) => Promise<Result<object>>,
): Handler {
  return async (request, { params }) => {
    const { headers } = request;
    const result = await withoutThrowing(async () => {
      const token = /^bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? headers.get("apikey");
      const actor = await guardToken(runtime(), token ?? undefined, headers.get(CALLER_HEADER));
      if (!actor.ok) return actor;
      const body = await bodyOf(request);
      if (!body.ok) return body;
      const call = {
        project: (await params).project,
        body: body.value,
        redirectTo: new URL(request.url).searchParams.get("redirect_to"),
        reason: headerText(headers.get("x-linkdesk-reason")),
        idempotencyKey: headers.get("idempotency-key"),
        safeLink: headers.get("x-linkdesk-link") === "safe",
      };
      const parsed = parseCall(call, actor.value.token?.name ?? "");
      return parsed.ok ? act(actingAs(runtime(), actor.value), parsed.value, call) : parsed;
    });
    return result.ok ? Response.json(result.value) : refusalResponse(result.problem);
  };
}
