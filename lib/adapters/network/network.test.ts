import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { openRuntime } from "@/lib/entry/process/open";
import { makeAuthority } from "@/test/authority";
import { projectEnv } from "@/test/command";
import { startFront, startProxy } from "@/test/egress";
import { freePort } from "@/test/free-port";
import { startGoTrue } from "@/test/gotrue-server";
import { scratchFolder } from "@/test/used-secrets";
import { exchange } from "./transport";
import { visit } from "./visit";

const folder = scratchFolder();
const server = await startGoTrue("standard");
const authority = await makeAuthority(folder.path);
const certificate = await authority.issue();
afterAll(async () => (await server.close(), folder.remove()));

const AGENT = `linkdesk/${JSON.parse(readFileSync("package.json", "utf8")).version}`;
const secureFront = (tls = certificate) => startFront(server.url, tls);
const invite = (gotrue) => gotrue.generateLink({ type: "invite", email: `${crypto.randomUUID()}@example.com` });

/** Every setting comes from `.env`, and none from this process. */
async function open(url, env = {}) {
  const settings = {
    ...projectEnv(url, server.key),
    LINKDESK_DATA_DIR: join(folder.path, "data"),
    NODE_EXTRA_CA_CERTS: authority.file,
    ...env,
  };
  writeFileSync(
    join(folder.path, ".env"),
    Object.entries(settings)
      .map((pair) => pair.join("="))
      .join("\n"),
  );
  const runtime = await openRuntime(readConfig(readEnvironment(folder.path, {})), { write: () => undefined });
  onTestFinished(() => runtime.db.destroy());
  return { ...runtime, gotrue: runtime.connections[0].gotrue };
}

test.each(["http", "https"])(
  "calls share one tunnel of an %s proxy, and each side sees only its own secret",
  async (scheme) => {
    const front = await secureFront();
    const proxy = await startProxy({ tls: scheme === "https" && certificate });
    const { gotrue } = await open(front.url, { HTTPS_PROXY: `${scheme}://desk:p%40ss100%@${proxy.host}` });
    expect([(await invite(gotrue)).ok, (await invite(gotrue)).ok]).toEqual([true, true]);
    const credentials = btoa("desk:p@ss100%");
    expect(proxy.asked).toMatchObject([
      { target: front.host, headers: { "proxy-authorization": `Basic ${credentials}`, "user-agent": AGENT } },
    ]);
    expect(proxy.seen()).not.toContain(server.key);
    expect(JSON.stringify(front.requests)).not.toContain(credentials);
  },
);

test("an idle tunnel closes before a server's five seconds", async () => {
  const front = await secureFront();
  const proxy = await startProxy();
  front.server.keepAliveTimeout = 0;
  await (await open(front.url, { https_proxy: proxy.host })).gotrue.health();
  expect(proxy.sockets.size).toBe(1);
  await vi.waitFor(() => expect(proxy.sockets.size).toBe(0), 8000);
});

test("plain HTTP is handed whole to HTTP_PROXY, and NO_PROXY goes round", async () => {
  const front = await startFront(server.url);
  const proxy = await startProxy();
  for (const NO_PROXY of ["", "127.0.0.1"])
    expect((await invite((await open(front.url, { HTTP_PROXY: proxy.url, NO_PROXY })).gotrue)).ok).toBe(true);
  expect(proxy.asked).toMatchObject([{ target: `${front.url}/admin/generate_link`, headers: { host: front.host } }]);
});

test("the sandbox is called directly", async () => {
  const desk = await startFront(server.url);
  const proxy = await startProxy();
  const env = { HTTP_PROXY: proxy.url, LINKDESK_SANDBOX: "true", PORT: new URL(desk.url).port };
  await (await open(server.url, env)).connections[1].gotrue.health();
  expect([desk.requests.length, proxy.asked]).toEqual([1, []]);
});

test.each([
  [403, "gotrue_proxy", /allow the host.*NO_PROXY/],
  [407, "gotrue_proxy", /user name and password/],
  [502, "gotrue_unreachable", /could not connect/],
  ["drop", "gotrue_unreachable", /dropped/],
  ["down", "gotrue_unreachable", /down/],
  ["hang", "gotrue_unreachable", /in time/],
])("at a proxy's %s the call never left", async (refusal, code, words) => {
  const front = await secureFront();
  const proxy = await startProxy({ refusal });
  const host = refusal === "down" ? `127.0.0.1:${await freePort()}` : proxy.host;
  const { problem } = await (await open(front.url, { HTTPS_PROXY: `desk:sesame@${host}` })).gotrue.settings();
  expect(problem).toMatchObject({ code, message: expect.stringMatching(words) });
  expect(problem.message).toContain("HTTPS_PROXY");
  expect([problem.uncertain, front.requests]).toEqual([undefined, []]);
  expect(JSON.stringify(problem)).not.toContain("sesame");
  await vi.waitFor(() => expect(proxy.sockets.size).toBe(0));
});

test("a 407 to plain HTTP is the proxy's", async () => {
  const { gotrue } = await open(server.url, { HTTP_PROXY: (await startProxy({ refusal: 407 })).url });
  expect((await invite(gotrue)).problem).toMatchObject({
    code: "gotrue_proxy",
    message: expect.stringContaining("HTTP_PROXY"),
  });
});

test.each(["new", "reused"])("a %s tunnel that breaks after the request leaves the outcome unknown", async (kind) => {
  const front = await secureFront();
  const proxy = await startProxy();
  const { gotrue } = await open(front.url, { HTTPS_PROXY: proxy.url });
  if (kind === "reused") await gotrue.health();
  front.instead = () => proxy.sockets.forEach((socket) => socket.destroy());
  expect((await invite(gotrue)).problem).toMatchObject({ code: "gotrue_no_answer", uncertain: true });
  expect(proxy.asked).toHaveLength(1);
});

test("a call can be stopped while the proxy hangs", async () => {
  const front = await secureFront();
  const proxy = await startProxy({ refusal: "hang" });
  const { network } = await open(front.url, { HTTPS_PROXY: proxy.url });
  const call = { method: "GET", url: front.url, headers: {}, timeoutMs: 20_000, signal: AbortSignal.timeout(100) };
  expect(await exchange(network, call)).toMatchObject({ sent: false, cause: "ABORT_ERR" });
});

test("checks of pages and the runtime's fetch take the same way", async () => {
  const front = await secureFront();
  const proxy = await startProxy();
  const { fetch, network } = await open(server.url, { HTTPS_PROXY: proxy.url });
  front.instead = (request, response) =>
    request.url === "/old" ? response.writeHead(302, { location: "/new" }).end() : request.pipe(response);
  expect(await visit(network, front.url, "", () => false)).toMatchObject({ status: 200 });
  const posted = await fetch(front.url, { method: "POST", body: new URLSearchParams({ name: "é" }) });
  expect(await posted.text()).toBe("name=%C3%A9");
  expect((await fetch(`${front.url}/old`)).url).toBe(`${front.url}/new`);
  expect((await fetch(`${front.url}/old`, { redirect: "manual" })).status).toBe(302);
  expect(front.requests.map((headers) => headers["user-agent"])).toEqual(Array(5).fill(AGENT));
  expect(proxy.asked).toHaveLength(1);
});

test("checks of pages and the runtime's fetch say how to trust an authority", async () => {
  const front = await secureFront();
  const { fetch, network } = await open(server.url, { NODE_EXTRA_CA_CERTS: "" });
  await expect(fetch(front.url)).rejects.toThrow("NODE_EXTRA_CA_CERTS");
  expect(JSON.stringify(await visit(network, front.url, "", () => false))).toContain("NODE_EXTRA_CA_CERTS");
});

const expired = await authority.issue({ notBeforeDate: new Date("2020-01-01"), notAfterDate: new Date("2020-02-01") });
const misnamed = await authority.issue({ altNames: [{ type: 2, value: "localhost" }] });

test.each(
  [
    ["an unknown authority", certificate, "", "gotrue_untrusted", /NODE_EXTRA_CA_CERTS/],
    ["an expired certificate", expired, authority.file, "gotrue_untrusted", /expired.*renew/],
    ["another host's certificate", misnamed, authority.file, "gotrue_untrusted", /another host name.*SUPABASE_URL/],
    ["a plain port", null, authority.file, "gotrue_wrong_url", /http:\/\/.*SUPABASE_URL/],
  ].flatMap(([name, ...rest]) => ["directly", "by proxy"].map((way) => [name, way, ...rest])),
)("%s, reached %s, is named and gets no request", async (_name, way, tls, NODE_EXTRA_CA_CERTS, code, words) => {
  const front = await secureFront(tls);
  const HTTPS_PROXY = way === "by proxy" ? (await startProxy()).url : "";
  const { problem } = await invite((await open(`https://${front.host}`, { NODE_EXTRA_CA_CERTS, HTTPS_PROXY })).gotrue);
  expect(problem).toMatchObject({ code, message: expect.stringMatching(words) });
  expect([problem.uncertain, front.requests]).toEqual([undefined, []]);
});

test("a link is generated past a private authority and a firewall that wants a User-Agent", async () => {
  const front = await secureFront();
  expect((await invite((await open(front.url)).gotrue)).ok).toBe(true);
  expect(front.requests).toMatchObject([{ "user-agent": AGENT }]);
});
