import { expect, test } from "vitest";
import { readMailProvider } from "@/lib/adapters/config/mail-provider";
import { Network } from "@/lib/adapters/network/network";
import recorded from "@/test/fixtures/mail-sdk-requests.json";
import { openMailer, PROVIDERS } from "@/test/mail-providers/mailer";
import { providerTransport } from "./provider-transport";

// The fixture holds an email, and what each provider's own SDK sent to these imitations when it was given that email.

const timeLeft = { toStart: () => 5000, toFinish: () => 5000 };
const MSAL_TELEMETRY = /^(x-|client-request-id$)/;

function essentials({ route, headers, body }) {
  return {
    route,
    credentials: [headers.authorization, headers["x-postmark-server-token"]],
    type: route.startsWith("POST") && headers["content-type"].split(";")[0],
    hasIdempotencyKey: "idempotency-key" in headers,
    body: Object.fromEntries(Object.entries(body).filter(([name]) => !MSAL_TELEMETRY.test(name))),
  };
}

test.for(PROVIDERS)("%s gets the requests that its own SDK makes", async (provider, context) => {
  const { imitation } = await openMailer(context, provider);
  const transport = providerTransport(readMailProvider(imitation.env), new Network({}));
  const attempt = await transport.prepare(recorded.mail);
  expect((await attempt(timeLeft)).ok).toBe(true);
  // A check of Microsoft 365 only repeats the request for a token.
  if (provider !== "microsoft") await transport.check(timeLeft);
  expect(imitation.requests.map(essentials)).toEqual(recorded[provider].requests.map(essentials));
});
