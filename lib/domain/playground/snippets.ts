import { createsAccount, typesIn } from "@/lib/domain/link/types";
import type { Flow, Step } from "./flows";

export interface Snippet {
  js: string;
  curl: string;
  /** The same call through Linkdesk's API, where it has one. */
  desk?: Snippet;
}

interface Context {
  flow: Flow;
  authUrl: string;
  apiUrl: string;
  email: string;
  newEmail: string;
  /** The email that this step's link went to. */
  recipient: string;
}

const ADMIN = '-H "apikey: $SUPABASE_SERVICE_ROLE_KEY" -H "Authorization: Bearer $SUPABASE_SERVICE_ROLE_KEY"';
const PUBLIC = '-H "apikey: $SUPABASE_PUBLISHABLE_KEY"';
const ON_SERVER = "// On a server only.\nconst supabase = createClient(SUPABASE_URL, SUPABASE_SERVICE_ROLE_KEY);";

const BY_TOKEN = '-H "Authorization: Bearer $LINKDESK_TOKEN" -H "X-Linkdesk-Reason: TICKET"';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const literal = (fields: object): string =>
  `{\n${Object.entries(fields)
    .flatMap(([name, value]) => (value ? `  ${name}: ${JSON.stringify(value)},\n` : []))
    .join("")}}`;

function curl(method: string, url: string, headers: string, body: object): string {
  return [
    `curl -X ${method} ${quoted(url)}`,
    headers,
    `-H "Content-Type: application/json" -d ${quoted(JSON.stringify(body))}`,
  ].join(" \\\n  ");
}

/** The calls behind a step, with placeholders for every key and secret. */
export function snippetFor({ kind }: Step, { flow, authUrl, apiUrl, email, newEmail, recipient }: Context): Snippet {
  if (kind === "account" && !createsAccount(flow)) {
    const body = { email, password: "PASSWORD", email_confirm: true };
    return {
      js: `${ON_SERVER}\nawait supabase.auth.admin.createUser(${literal(body)});`,
      curl: curl("POST", `${authUrl}/admin/users`, ADMIN, body),
    };
  }
  if (kind === "account")
    return {
      js: "// No call is needed. Generating the link creates the account.",
      curl: "# No call is needed. Generating the link creates the account.",
    };
  if (kind === "wait")
    return {
      js: "// No call is needed. The link lifetime is a project setting.",
      curl: "# No call is needed. The link lifetime is GOTRUE_MAILER_OTP_EXP, in seconds.",
    };
  if (kind === "generate") {
    const bodies = typesIn(flow).map((type) => ({ type, email, password: flow === "signup" ? "PASSWORD" : undefined }));
    const moving = flow === "email_change" ? newEmail : undefined;
    const calls = (client: string, url: string, headers: string): Snippet => ({
      js: [
        client,
        ...bodies.map((body) => `await supabase.auth.admin.generateLink(${literal({ ...body, newEmail: moving })});`),
      ].join("\n"),
      curl: bodies
        .map((body) => curl("POST", `${url}/admin/generate_link`, headers, { ...body, new_email: moving }))
        .join("\n"),
    });
    const desk = calls(
      `const supabase = createClient(${JSON.stringify(apiUrl)}, LINKDESK_TOKEN);`,
      `${apiUrl}/auth/v1`,
      BY_TOKEN,
    );
    const sends = bodies.map((body) => curl("POST", `${apiUrl}/send`, BY_TOKEN, { ...body, new_email: moving }));
    return {
      ...calls(ON_SERVER, authUrl, ADMIN),
      desk: { ...desk, curl: [desk.curl, "# Or let Linkdesk send the link:", ...sends].join("\n") },
    };
  }
  if (kind === "password") {
    const headers = `${PUBLIC} -H "Authorization: Bearer $ACCESS_TOKEN"`;
    return {
      js: 'await supabase.auth.updateUser({ password: "PASSWORD" });',
      curl: curl("PUT", `${authUrl}/user`, headers, { password: "PASSWORD" }),
    };
  }
  const open = `curl -i ${quoted(`${authUrl}/verify?type=${flow}&token=TOKEN_HASH`)}`;
  if (kind === "scan") return { js: 'await fetch(actionLink, { redirect: "manual" });', curl: open };
  const byCode = { type: flow, email: recipient, token: "CODE" };
  return {
    js: `// In the app's confirm route, for a link:\nawait supabase.auth.verifyOtp(${literal({ type: flow, token_hash: "TOKEN_HASH" })});\n// Or for a typed code:\nawait supabase.auth.verifyOtp(${literal(byCode)});`,
    curl: `${open}\n# Or for a typed code:\n${curl("POST", `${authUrl}/verify`, PUBLIC, byCode)}`,
  };
}
