import { launch, run, STAFF_PASSWORD, startDesk } from "../command";
import { postAction, sessionCookie } from "../http-client";
import { shapeOfReply } from "./shapes";

const GENERATE = "auth/v1/admin/generate_link";
const RESET = { type: "recovery", email: "confirmed@example.com" };
const CHANGE = { email: "confirmed@example.com", new_email: "moved@example.com" };
const INVITE = { type: "invite", email: "new@example.com", reason: "4821" };

/** Each is a name, a token, a path, a body and headers, as that release's manual has them. */
const CALLS = [
  ["a reset", "mailer", GENERATE, { ...RESET, redirect_to: null }, { "x-linkdesk-reason": "4821" }],
  ["a redirect in the query", "mailer", `${GENERATE}?redirect_to=https://shop.example.com/a`, RESET],
  ["a redirect in the body", "mailer", GENERATE, { ...RESET, redirect_to: "https://shop.example.com/a" }],
  ["a magic link", "mailer", GENERATE, { ...RESET, type: "magiclink" }, { "x-linkdesk-link": "safe" }],
  ["an invitation", "mailer", GENERATE, { type: "invite", email: "one@example.com", data: { team: "red" } }],
  ["a sign-up", "mailer", GENERATE, { type: "signup", email: "two@example.com", password: "a long password" }],
  ["the current email's half", "mailer", GENERATE, { ...CHANGE, type: "email_change_current" }],
  ["the new email's half", "mailer", GENERATE, { ...CHANGE, type: "email_change_new" }],
  ["a mail", "macro", "send", INVITE, { "idempotency-key": "once" }],
  ["the same mail again", "macro", "send", { ...INVITE, idempotency_key: "once" }],
  ["another mail with that key", "macro", "send", RESET, { "idempotency-key": "once" }],
  ["a link for a send-only token", "macro", GENERATE, RESET],
  ["a type that the token lacks", "macro", "send", { ...RESET, type: "magiclink" }],
  ["an unknown user", "mailer", GENERATE, { ...RESET, email: "nobody@example.com" }],
  ["an invitation for a user", "mailer", GENERATE, { ...RESET, type: "invite" }],
  ["an unknown type", "mailer", GENERATE, { ...RESET, type: "other" }],
  ["an unknown route", "mailer", "auth/v1/admin/users", {}],
  ["an unknown token", "unknown", GENERATE, RESET],
];

const PATHS = [
  "approvals",
  "api/approvals",
  "api/approvals/count",
  "api/approvals/own",
  "api/history/overview",
  "api/history/export?q=one@example.com",
];

/** Beyond the shape: the values that a program decides by. */
async function callApi(url, token, path, body, headers) {
  const reply = await fetch(`${url}/api/projects/prod/${path}`, {
    method: "POST",
    headers: { authorization: `Bearer ${token}`, "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  const answer = await reply.clone().json();
  const values = ["error_code", "verification_type", "redirect_to", "sent", "repeated", "to"]
    .filter((name) => name in answer)
    .map((name) => `${name} = ${answer[name]}`);
  const parameters = answer.action_link ? [`link with ${[...new URL(answer.action_link).searchParams.keys()]}`] : [];
  // Which notes a link has is no promise.
  const shape = (await shapeOfReply(reply)).filter((each) => !each.startsWith(".linkdesk.notes["));
  return [...shape, ...values, ...parameters];
}

/** Uses what format 9's release added to format 4's: tokens, the API, approvals and search. */
export async function useAsRelease9(folder, smtpUrl) {
  const sandbox = launch(["sandbox", "--port", "0"], {
    folder,
    env: { GOTRUE_SITE_URL: "https://app.example.com", GOTRUE_URI_ALLOW_LIST: "https://shop.example.com/*" },
  });
  const [, authUrl, key] = await sandbox.waitFor(/SUPABASE_AUTH_URL=(\S+)\nSUPABASE_SERVICE_ROLE_KEY=(\S+)\n/);
  const env = {
    LINKDESK_PROJECTS: "prod",
    PROD_SUPABASE_AUTH_URL: authUrl,
    PROD_SUPABASE_SECRET_KEY: key,
    LINKDESK_REQUIRE_TOTP: "false",
    LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR: "50",
    SMTP_URL: smtpUrl,
    SMTP_FROM: "support@example.com",
  };
  const seen = {};
  async function command(line, ...signs) {
    const { code, stdout } = await run(line.split(" "), { folder, env, input: `${STAFF_PASSWORD}\n` });
    seen[`linkdesk ${line}`] = [`exit ${code}`, ...signs.filter((sign) => stdout.includes(sign))];
    return stdout;
  }
  const addToken = async (terms) =>
    /^LINKDESK_TOKEN=(\S+)\n$/.exec(await command(`token add ${terms} --project prod`, "LINKDESK_TOKEN="))?.[1];
  for (const role of ["admin", "support"])
    await command(`staff add ${role}@example.com --role ${role} --password-stdin`);
  const tokens = {
    mailer: await addToken("mailer --types magiclink,recovery,invite,signup,email_change_current,email_change_new"),
    macro: await addToken("macro --types recovery,invite --send-only --days 30 --per-hour 20"),
    unknown: "not-a-token",
  };

  const desk = await startDesk({ folder, env });
  for (const [name, token, ...call] of CALLS) seen[name] = await callApi(desk.url, tokens[token], ...call);
  await command("token list", "mailer", "macro");
  await command("token revoke macro");
  seen["a revoked token"] = await callApi(desk.url, tokens.macro, "send", RESET);

  const request = {
    project: "prod",
    type: "email_change",
    email: CHANGE.email,
    newEmail: "b@example.com",
    reason: "4821",
  };
  const support = await sessionCookie(desk.url, "support@example.com");
  const admin = await sessionCookie(desk.url, "admin@example.com");
  await postAction(desk.url, "askForLinkAction", request, { cookie: support });
  for (const path of PATHS) {
    const cookie = path.endsWith("/own") ? support : admin;
    seen[`GET /${path}`] = await shapeOfReply(await fetch(`${desk.url}/${path}`, { headers: { cookie } }));
  }

  await command("approvals off");
  await command("approvals off --project prod");
  await command("staff disable support@example.com --keep-tokens");
  await command("reader sql", "create role linkdesk_reader");
  await command("store copy --help");
  await command("audit verify", "The chain is intact");
  await Promise.all([desk.stop(), sandbox.stop()]);
  return seen;
}
