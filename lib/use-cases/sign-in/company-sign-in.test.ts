import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { checkCompanySignIn } from "@/lib/use-cases/checks/check-provider";
import { openDesk } from "@/test/desk";
import { signInWithCompany } from "./company-sign-in";
import { refusalOfReply } from "./provider-refusal";

const desk = await openDesk();
const refusal = async (claims) =>
  (
    await signInWithCompany(
      desk,
      { iss: "https://id.example.com", sub: "1", email: "ada@example.com", ...claims },
      {},
      null,
    )
  ).problem.code;

test.each(["1", 1, "true", true, "True"])("xms_edov %j vouches for the email", async (xms_edov) => {
  expect(await refusal({ xms_edov })).toBe("not_staff");
  expect(await refusal({ xms_edov, email_verified: false })).toBe("email_unverified");
});

test.each(["0", 0, "false", false, "False", "", "10", null, [[true]]])("xms_edov %j does not", async (xms_edov) => {
  expect(await refusal({ xms_edov })).toBe("email_unverified");
});

test("a refusal is read from the challenge or the body, on one bounded line and without what was sent", async () => {
  const headers = { "www-authenticate": 'Bearer error="invalid_token", error_description="Expired"' };
  expect(await refusalOfReply(new Response("<html>", { status: 401, headers }), [])).toEqual({
    error: "invalid_token",
    description: "Expired",
  });
  const body = { error: "invalid_client", error_description: `Bad a/b\r\nor a%2Fb ${"x".repeat(9000)}` };
  const { description } = await refusalOfReply(Response.json(body, { status: 400 }), ["a/b"]);
  expect(description).toMatch(/^Bad \[hidden] or \[hidden] x{100,500}$/);
});

test.each([
  [{}, "invalid_grant", "ok", /redirect URI/],
  [{}, "invalid_client", "failed", /invalid_client.*AUTH_OIDC_SECRET/],
  [{ issuer: "https://id.example.com" }, "", "failed", /its issuer is https:\/\/id.example.com/],
  [{ issuer: "https://id.example.com/{tenantid}/v2.0" }, "", "failed", /TENANT_ID/],
  [{ issuer: undefined }, "", "failed", /Set AUTH_OIDC_ISSUER/],
  [{ userinfo_endpoint: undefined }, "", "failed", /userinfo/],
])("doctor on a provider with %j that answers %j", async (changes, error, state, text) => {
  const server = createServer(({ method }, response) => {
    const discovery = { issuer, token_endpoint: `${issuer}/token`, userinfo_endpoint: `${issuer}/me`, ...changes };
    response.writeHead(method === "GET" ? 200 : 400).end(JSON.stringify(method === "GET" ? discovery : { error }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const config = { ...desk.config, oidc: { issuer, clientId: "desk", clientSecret: "hush" } };
  expect(await checkCompanySignIn({ ...desk, config })).toMatchObject([{ state, text: expect.stringMatching(text) }]);
});
