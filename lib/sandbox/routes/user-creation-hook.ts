import { createHmac, randomUUID } from "node:crypto";
import type { Account } from "../state/account";
import { listedAccountJson } from "../state/account-json";
import { failure, Refusal } from "../formats/refusal";
import type { HookSettings } from "../formats/settings";
import { now, unixSeconds } from "../formats/stamp";

const TIMEOUT_MS = 5000;
const UNAVAILABLE = "Service currently unavailable due to hook";
const MESSAGES_BY_STATUS: Record<number, string> = {
  400: "Invalid payload sent to hook",
  401: "Hook requires authorization token",
  429: UNAVAILABLE,
  503: UNAVAILABLE,
};

/** GoTrue's before-user-created hook. Only a refusal sent with status 200 or 202 keeps its own words. */
export async function askUserCreationHook(hook: HookSettings, account: Account): Promise<void> {
  const metadata = { uuid: randomUUID(), time: new Date().toISOString(), name: "before-user-created" };
  const { status, type, text } = await post(hook, JSON.stringify({ metadata, user: listedAccountJson(account) }));
  if (status === 204) return;
  if (status !== 200 && status !== 202)
    throw failure(MESSAGES_BY_STATUS[status] ?? `Unexpected status code returned from hook: ${status}`);
  if (!/^application\/json\s*(;|$)/i.test(type)) {
    const message = type
      ? `Invalid JSON response. Received content-type: ${type}`
      : "Invalid Content-Type: Missing Content-Type header";
    throw new Refusal(400, "hook_payload_invalid_content_type", message);
  }
  const { http_code: code, message } = errorIn(text);
  if (typeof message !== "string" || !message) return;
  throw typeof code === "number" && code !== 0 && code !== 500
    ? new Refusal(code, "unknown", message)
    : failure(message);
}

async function post(
  { url, secret }: HookSettings,
  body: string,
): Promise<{ status: number; type: string; text: string }> {
  const id = randomUUID();
  const timestamp = String(unixSeconds(now()));
  const signature = createHmac("sha256", Buffer.from(secret, "base64")).update(`${id}.${timestamp}.${body}`);
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${signature.digest("base64")}`,
  };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
    return { status: response.status, type: response.headers.get("content-type") ?? "", text: await response.text() };
  } catch {
    if (signal.aborted)
      throw new Refusal(422, "hook_timeout", "Failed to reach hook within maximum time of 5.000000 seconds");
    throw new Refusal(422, "hook_timeout_after_retry", "Failed to reach hook after maximum retries");
  }
}

function errorIn(text: string): { http_code?: unknown; message?: unknown } {
  try {
    return (JSON.parse(text) as { error?: object | null } | null)?.error ?? {};
  } catch {
    throw failure("Error unmarshaling JSON output.");
  }
}
