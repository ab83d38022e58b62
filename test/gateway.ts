import { once } from "node:events";
import { createServer, request as httpRequest } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { noteSecrets } from "./used-secrets";

export const isLinkCall = ({ path, body }) =>
  path.startsWith("/admin/generate_link") && (!body.type.startsWith("email_change") || Boolean(body.new_email));
export const isSearch = ({ path }) => path.startsWith("/admin/users?");
export const isRedirectProbe = ({ path }) => path.includes("token=0&");

/** An interceptor's answer. */
export const answer = (status, body) => ({
  status,
  headers: { "content-type": typeof body === "string" ? "text/html" : "application/json" },
  text: typeof body === "string" ? body : JSON.stringify(body),
});

function forward(target, { method, path, headers, raw }) {
  return new Promise((resolve, reject) => {
    const onward = httpRequest(
      target + path,
      { method, headers: { ...headers, host: new URL(target).host } },
      async (reply) => {
        resolve({ status: reply.statusCode, headers: reply.headers, text: await text(reply) });
      },
    );
    onward.on("error", reject).end(raw);
  });
}

/** Stands between the desk and GoTrue, to list its calls and to let a test spoil them. */
export async function startGateway(target) {
  const calls = [];
  let rules = [];
  const server = createServer(async (request, response) => {
    const raw = await text(request);
    const call = {
      method: request.method,
      path: request.url,
      headers: request.headers,
      raw,
      body: raw ? JSON.parse(raw) : {},
    };
    calls.push(call);
    async function pass() {
      const reply = await forward(target, call);
      if (reply.status === 200 && isLinkCall(call)) {
        const { action_link, email_otp, hashed_token } = JSON.parse(reply.text);
        noteSecrets(new URL(action_link).searchParams.get("token"), email_otp, hashed_token);
      }
      noteSecrets(call.body.password);
      return reply;
    }
    const rule = rules.find(({ when }) => when(call));
    const reply = await Promise.resolve(rule ? rule.then(pass, call) : pass()).catch(() =>
      answer(502, "<h1>Bad Gateway</h1>"),
    );
    if (reply === "cut")
      return void response.writeHead(200, { "content-length": 900 }).write('{"id":', () => response.destroy());
    const headers = Object.entries(reply.headers).filter(
      ([name]) => !["content-length", "transfer-encoding"].includes(name),
    );
    response.writeHead(reply.status, Object.fromEntries(headers)).end(reply.text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();

  async function close() {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
    // A desk in this process needs a turn to see that its idle connections have ended.
    await sleep(10);
  }
  return {
    url: `http://127.0.0.1:${port}`,
    calls,
    linkCalls: () => calls.filter(isLinkCall),
    /** `then(pass, call)` gives an answer, or "cut" to break off in mid-reply. */
    intercept: (when, then) => void rules.push({ when, then }),
    close,
    async reset() {
      rules = [];
      calls.length = 0;
      if (!server.listening) await once(server.listen(port, "127.0.0.1"), "listening");
    },
  };
}

export const hang = () => new Promise(() => undefined);
