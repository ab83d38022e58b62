import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { readNetwork } from "@/lib/adapters/config/network";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { scratchFolder } from "@/test/used-secrets";
import { chooseProxy } from "./choose-proxy";

const PROXY = "http://proxy.example.com:3128";
const proxyFor = (url, env) => chooseProxy(readNetwork({ HTTPS_PROXY: PROXY, ...env }), new URL(url))?.origin;

test.each([
  ["*", "auth.example.com", true],
  ["example.org, EXAMPLE.com", "auth.example.com", true],
  [".example.com", "example.com", true],
  ["*.example.com", "auth.example.com.", true],
  ["ample.com", "example.com", false],
  ["auth.example.com", "example.com", false],
  ["example.com:443", "example.com", true],
  ["example.com:8443", "example.com", false],
  ["192.0.2.0/24", "192.0.2.7", true],
  ["192.0.2.0/30", "192.0.2.7", false],
  ["192.0.2.0/99,2.7", "192.0.2.7", false],
  ["2001:db8::1", "[2001:db8::1]", true],
  ["[2001:db8::1]:8443", "[2001:db8::1]:8443", true],
  ["2001:db8::/32", "[2001:db8::1]", true],
])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, host, exempt) =>
  expect(proxyFor(`https://${host}`, { NO_PROXY })).toBe(exempt ? undefined : PROXY),
);

test("each scheme has its variable, and loopback goes only to a proxy on loopback", () => {
  expect(proxyFor("http://example.com")).toBeUndefined();
  expect(proxyFor("https://localhost")).toBeUndefined();
  expect(proxyFor("https://localhost", { https_proxy: "localhost:3128" })).toBe("http://localhost:3128");
});

test("the process's variable wins over .env in either spelling", () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  writeFileSync(join(folder.path, ".env"), "https_proxy=other.example.com");
  expect(readNetwork(readEnvironment(folder.path, { HTTPS_PROXY: PROXY })).httpsProxy.origin).toBe(PROXY);
});

test.each([
  ["HTTPS_PROXY", "socks5://desk:sesame@proxy.example.com"],
  ["https_proxy", "http://desk:12/sesame@proxy.example.com"],
  ["HTTP_PROXY", "desk:sesame"],
  ["NODE_EXTRA_CA_CERTS", "sesame.pem"],
  ["NODE_EXTRA_CA_CERTS", "package.json"],
])("a bad %s is named and not echoed", (name, value) => {
  expect(() => readNetwork({ [name]: value })).toThrow(OperatorError);
  expect(() => readNetwork({ [name]: value })).toThrow(new RegExp(`^${name} must (?!.*sesame)`));
});

test("any encoded password arrives whole, and no NO_PROXY hides a later entry", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      const { httpsProxy } = readNetwork({ HTTPS_PROXY: `desk:${encodeURIComponent(text)}@proxy.example.com` });
      expect(Buffer.from(httpsProxy.authorization.slice(6), "base64").toString()).toBe(`desk:${text}`);
      expect(proxyFor("https://example.com", { NO_PROXY: `${text},example.com` })).toBeUndefined();
    }),
    { seed: 5 },
  );
});
