import { failure, type FailureCode } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";
import type { Silence } from "./transport";

interface Reason {
  code: FailureCode;
  why: string;
  /** What to change, if the cause shows that. */
  advice?: string;
}

const UNKNOWN_NAME = /ENOTFOUND|EAI_/;
const NOT_TLS = /EPROTO|WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/;
const OTHER_TLS = /CERT|TLS|SSL|SIGNATURE|INVALID_(CA|PURPOSE)/;
const TRUST = "set NODE_EXTRA_CA_CERTS to the path of the authority's PEM file and restart Linkdesk";

function proxyReason(cause: string, variable: string): Reason {
  const proxy = `the proxy in ${variable}`;
  const needsFix = (what: string, advice: string): Reason => ({
    code: "gotrue_proxy",
    why: `${proxy} ${what}`,
    advice,
  });
  const passing = (what: string): Reason => ({
    code: "gotrue_unreachable",
    why: `${proxy} ${what}`,
    advice: `Try again in a moment. If the problem continues, an admin must check the proxy and ${variable}, or list the host in NO_PROXY.`,
  });
  if (cause === "HTTP 407")
    return needsFix(
      "requires a valid user name and password",
      `An admin must put them in ${variable}, percent-encoded.`,
    );
  if (/^HTTP (408|429|50[0234])$/.test(cause)) return passing("could not connect to the server");
  if (cause.startsWith("HTTP"))
    return needsFix(
      "refuses to connect to the server",
      "An admin must allow the host and port at the proxy, or list the host in NO_PROXY.",
    );
  if (cause === "ENOTFOUND") return needsFix("has a host name that is not known", `An admin must correct ${variable}.`);
  if (NOT_TLS.test(cause)) return needsFix("does not support TLS", `An admin must start ${variable} with http://.`);
  if (OTHER_TLS.test(cause))
    return needsFix("has a certificate that Linkdesk does not accept", `An admin must check ${variable}, or ${TRUST}.`);
  return passing(cause === "timeout" ? "did not answer in time" : "is down or dropped the connection");
}

function tlsReason(cause: string): Reason | undefined {
  const untrusted = (why: string, advice: string): Reason => ({ code: "gotrue_untrusted", why, advice });
  if (UNKNOWN_AUTHORITY.test(cause))
    return untrusted(
      "its certificate is from an authority that Linkdesk does not trust",
      `For a private authority, an admin must ${TRUST}. For a public authority, the server must send its full certificate chain.`,
    );
  if (cause === "CERT_HAS_EXPIRED")
    return untrusted(
      "its certificate has expired",
      "An admin must renew the certificate, or correct the clock of the Linkdesk server.",
    );
  if (cause === "CERT_NOT_YET_VALID")
    return untrusted(
      "its certificate is not valid yet",
      "An admin must correct the clock of the Linkdesk server, or reissue the certificate.",
    );
  if (cause === "ERR_TLS_CERT_ALTNAME_INVALID")
    return untrusted(
      "its certificate is for another host name",
      "An admin must change the URL to a host name that the certificate lists, or reissue the certificate.",
    );
  if (NOT_TLS.test(cause))
    return {
      code: "gotrue_wrong_url",
      why: "its port does not support TLS, or supports no version that Linkdesk accepts",
      advice: "An admin must correct the URL's port, or start the URL with http:// if the server does not use TLS.",
    };
  if (!OTHER_TLS.test(cause)) return undefined;
  return untrusted(
    "its TLS certificate or handshake was not accepted",
    "An admin must check the server's certificate and TLS settings.",
  );
}

/** Explains why a server gave no answer. */
export function reasonFor({ sent, cause, proxy }: Silence): Reason {
  if (sent) {
    const what =
      cause === "timeout" ? "did not answer in time" : "closed the connection before its answer was complete";
    return { code: "gotrue_no_answer", why: `it ${what}` };
  }
  if (proxy) return proxyReason(cause, proxy);
  const why = UNKNOWN_NAME.test(cause)
    ? "its host name is not known"
    : cause === "ECONNREFUSED"
      ? "the connection was refused"
      : "no connection could be made";
  return tlsReason(cause) ?? { code: "gotrue_unreachable", why };
}

/** Turns a call to GoTrue without an answer into a sentence. */
export function explainSilence(silence: Silence): Problem {
  const { code, why, advice } = reasonFor(silence);
  const details = `${silence.proxy ? "Proxy" : "Connection"}: ${silence.cause}`;
  if (silence.sent)
    return failure(code, `${why.replace(/^it/, "Supabase Auth")}. Wait a moment, then try again.`, details);
  const next =
    advice ?? "Try again in a moment. If the problem continues, ask an admin to run the checks under Settings.";
  const variable = next.includes("URL") ? " The URL is the project's SUPABASE_URL or SUPABASE_AUTH_URL." : "";
  return failure(code, `Supabase Auth cannot be reached: ${why}. ${next}${variable}`, details);
}
