import type { IncomingMessage, ServerResponse } from "node:http";
import { refusalFor } from "@/lib/domain/api/refusal";
import { tokenIn } from "@/lib/domain/api/token";
import { VERSION_HEADER } from "@/lib/domain/api/version";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import { refuseUnreadCall } from "@/lib/use-cases/api/refuse-call";
import type { Adapters } from "@/lib/use-cases/context";
import { CALLER_HEADER } from "./request-headers";

const MAX_BODY_BYTES = 1024 * 1024;

/** Actions, the API and the sandbox limit a body without Content-Length as they read it. next-auth does not. */
const COUNTS_ITS_BODY = /^\/([a-z-]*|(sandbox\/auth\/v1|api\/projects)\/[\w/-]*)(\?|$)/;

/** This call never reaches the API's handler, so it is logged and answered here, as the handler would. */
function refuseApiCall(request: IncomingMessage, response: ServerResponse, adapters: Adapters, problem: Problem): void {
  const { headers } = request;
  const token = tokenIn(headers.authorization, headers.apikey?.toString());
  void refuseUnreadCall(adapters, token, headers[CALLER_HEADER]?.toString() ?? null, problem);

  const refusal = refusalFor(problem, headers[VERSION_HEADER]?.toString());
  const json = Buffer.from(JSON.stringify(refusal.body));
  response
    .writeHead(refusal.status, {
      ...refusal.headers,
      "content-type": "application/json",
      "content-length": json.length,
    })
    .write(json);
  // Ending may close the connection. A client that is still sending would then see a broken pipe, and no answer.
  request.once("end", () => response.end());
}

/** Refuses a body that is too large, or whose size nothing would check. Returns true if it has answered the request. */
export function refuseBody(request: IncomingMessage, response: ServerResponse, adapters: Adapters): boolean {
  const { headers, url = "" } = request;
  const tooLarge = Number(headers["content-length"]) > MAX_BODY_BYTES;
  const uncounted = headers["transfer-encoding"] && !COUNTS_ITS_BODY.test(url);
  if (!tooLarge && !uncounted) return false;
  // Every route of the API counts its body, so an uncounted one was sent to a path that the API does not have.
  if (url.startsWith("/api/projects/"))
    refuseApiCall(request, response, adapters, problemFor(tooLarge ? "request_too_large" : "not_found"));
  else
    response
      .writeHead(tooLarge ? 413 : 411, { "content-type": "text/plain" })
      .end("The request must have a Content-Length header, and its body can be at most 1 MB.");
  request.resume();
  return true;
}
