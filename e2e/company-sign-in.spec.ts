import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { run } from "../test/command";
import { freePort } from "../test/free-port";
import { sessionCookie } from "../test/http-client";
import { expect, test } from "./fixtures";
import { alert, button, field, signIn } from "./screen";

const ACCOUNTS = {
  admin: { email: "Admin@staff.example.com", email_verified: true },
  namesake: { email: "admin@staff.example.com", email_verified: true },
  unverified: { email: "support@staff.example.com", email_verified: false },
  outsider: { email: "outsider@example.com", email_verified: true },
};

async function startProvider(deskUrl) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [
      { client_id: "desk", client_secret: "the desk's secret", redirect_uris: [`${deskUrl}/api/auth/callback/oidc`] },
    ],
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS[sub] }) }),
  });
  const protocol = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return protocol(request, response);
    if (request.method === "GET")
      return response
        .setHeader("content-type", "text/html")
        .end('<form method="post"><input name="who" aria-label="Who"></form>');
    const accountId = new URLSearchParams(await text(request)).get("who");
    if (accountId === "unassigned")
      return provider.interactionFinished(request, response, {
        error: "access_denied",
        error_description: "User is not assigned to the client application.",
      });
    const grant = new provider.Grant({ accountId, clientId: "desk" });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  return { issuer, close: () => (server.closeAllConnections(), server.close()) };
}

test("company sign-in admits only added staff with a vouched address, and can replace passwords", async ({
  page,
  context,
  ownDesk,
  env,
}) => {
  const PORT = await freePort();
  const provider = await startProvider(`http://127.0.0.1:${PORT}`);
  const desk = await ownDesk({
    ...env,
    PORT,
    AUTH_OIDC_ISSUER: provider.issuer,
    AUTH_OIDC_ID: "desk",
    AUTH_OIDC_SECRET: "the desk's secret",
  });
  const support = await desk.cookie("support");
  await desk.cookie("admin");
  async function enter(who) {
    await context.clearCookies();
    await page.goto(`${desk.url}/staff`);
    await button(page, "Use your company account").click();
    await field(page, "Who").fill(who);
    await page.keyboard.press("Enter");
  }

  await page.goto(`${desk.url}/staff`);
  await signIn(page, "admin@staff.example.com");
  await button(page, "Turn passwords off").click();
  await expect(alert(page)).toContainText("Sign in with your company account first");

  await enter("outsider");
  await expect(alert(page)).toContainText("not on Linkdesk's staff list");
  await enter("unverified");
  await expect(alert(page)).toContainText("has not verified your email");
  await enter("admin");
  await button(page, "Turn passwords off").click();
  await expect(button(page, "Turn passwords on")).toBeVisible();
  expect(await sessionCookie(desk.url, "support@staff.example.com")).toBeUndefined();
  expect((await fetch(`${desk.url}/api/accounts`, { headers: { cookie: support } })).status).toBe(401);

  await enter("namesake");
  await expect(alert(page)).toContainText("another company account");
  await expect(field(page, "Password")).toHaveCount(0);
  expect((await run(["doctor"], desk.options)).stdout).toMatch(/ok +Company sign-in/);

  provider.close();
  await page.goto(`${desk.url}/sign-in`);
  await button(page, "Use your company account").click();
  await expect(alert(page)).toContainText("cannot be reached");
});

test("the provider's refusals reach the log, and the page says whom to ask", async ({ page, ownDesk, env }) => {
  const PORT = await freePort();
  const provider = await startProvider(`http://127.0.0.1:${PORT}`);
  const oidc = { AUTH_OIDC_ISSUER: provider.issuer, AUTH_OIDC_ID: "desk", AUTH_OIDC_SECRET: "an-expired-secret" };
  const desk = await ownDesk({ ...env, PORT, ...oidc });
  const codes = [];
  page.on("request", (request) => codes.push(...new URL(request.url()).searchParams.getAll("code")));
  await page.goto(`${desk.url}/sign-in`);

  for (const [who, said, logged] of [
    ["unassigned", "did not let you in", "access_denied: User is not assigned to the client application."],
    ["admin", "client ID or secret", "invalid_client: client authentication failed"],
  ]) {
    await button(page, "Use your company account").click();
    await field(page, "Who").fill(who);
    await page.keyboard.press("Enter");
    await expect(alert(page)).toContainText(said);
    await expect.poll(() => desk.printed.stdout).toContain(logged);
  }
  expect(codes).toHaveLength(1);
  for (const secret of [...codes, oidc.AUTH_OIDC_SECRET]) expect(JSON.stringify(desk.printed)).not.toContain(secret);
  expect((await run(["doctor"], desk.options)).stdout).toMatch(/FAILED +Company sign-in.*AUTH_OIDC_SECRET/);
  provider.close();
});
