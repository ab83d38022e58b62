import { createHash } from "node:crypto";

export interface InlineScript {
  text: string;
  nonce: string | undefined;
}

type Directives = Map<string, string[]>;

function directivesOf(policy: string): Directives {
  const directives: Directives = new Map();
  for (const directive of policy.split(";")) {
    const [name = "", ...values] = directive.trim().split(/\s+/);
    if (!directives.has(name.toLowerCase())) directives.set(name.toLowerCase(), values);
  }
  return directives;
}

function admits(directives: Directives, { text, nonce }: InlineScript): boolean {
  const sources = directives.get("script-src-elem") ?? directives.get("script-src") ?? directives.get("default-src");
  if (!sources) return true;
  const has = (keyword: string): boolean => sources.some((source) => source.toLowerCase() === keyword);
  const named = sources.flatMap((source) => {
    const [, kind, value] = /^'(nonce|sha256|sha384|sha512)-([\w+/-]+={0,2})'$/i.exec(source) ?? [];
    return kind && value ? [{ kind: kind.toLowerCase(), value }] : [];
  });
  // Any nonce or hash, and 'strict-dynamic', switch 'unsafe-inline' off.
  if (named.length === 0) return has("'unsafe-inline'") && !has("'strict-dynamic'");
  return named.some(({ kind, value }) =>
    kind === "nonce" ? value === nonce : createHash(kind).update(text).digest().equals(Buffer.from(value, "base64")),
  );
}

function sandboxLacks(directives: Directives, wanted: string): boolean {
  return directives.get("sandbox")?.every((flag) => flag.toLowerCase() !== wanted) ?? false;
}

/** Whether a Content-Security-Policy header leaves the page its origin's cookies and local storage. */
export function mayStore(header: string): boolean {
  return header.split(",").every((policy) => !sandboxLacks(directivesOf(policy), "allow-same-origin"));
}

/** Whether a browser runs the script under every policy of a Content-Security-Policy header, which commas divide. */
export function headerAllows(header: string, script: InlineScript): boolean {
  return header
    .split(",")
    .map(directivesOf)
    .every((directives) => !sandboxLacks(directives, "allow-scripts") && admits(directives, script));
}

/** The same for a policy in a meta element, where `sandbox` does not count. */
export function metaAllows(policy: string, script: InlineScript): boolean {
  return admits(directivesOf(policy), script);
}

function fits(source: string, target: URL, page: URL): boolean {
  if (source === "'self'") return target.origin === page.origin;
  const [, scheme = page.protocol, host, port, path = "/"] =
    /^([a-z]+:)?(?:(?:\/\/)?([^/:']+)(?::(\d+|\*))?(\/.*)?)?$/.exec(source.replace(/^([^/:]+:\d)/, "//$1")) ?? [
      undefined,
      "",
    ];
  if (source === "*") return true;
  if (scheme !== target.protocol && !(scheme === "http:" && target.protocol === "https:")) return false;
  if (!host) return true;
  const named = host.startsWith("*") ? target.hostname.endsWith(host.slice(1)) : host === target.hostname;
  const usual = target.protocol === "https:" ? "443" : "80";
  return (
    named &&
    (port === "*" || (port ?? usual) === (target.port || usual)) &&
    path.endsWith("/") &&
    target.pathname.startsWith(path)
  );
}

/** Whether one policy lets a page call what lies under `target`. */
export function mayConnect(policy: string, target: URL, page: URL): boolean {
  const directives = directivesOf(policy);
  const sources = directives.get("connect-src") ?? directives.get("default-src");
  return sources?.some((source) => fits(source.toLowerCase(), target, page)) ?? true;
}
