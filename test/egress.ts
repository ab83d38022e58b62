import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { connect } from "node:net";
import { onTestFinished } from "vitest";

async function listen(tls, handle) {
  const server = tls ? https.createServer(tls, handle) : http.createServer(handle);
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { server, sockets, host, url: `${tls ? "https" : "http"}://${host}` };
}

function pass(request, response, port, path, headers) {
  const onward = http.request({ host: "127.0.0.1", port, path, method: request.method, headers }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  );
  request.pipe(onward.on("error", () => response.destroy()));
}

/** GoTrue behind a firewall that wants a User-Agent, and behind TLS if given a certificate. */
export async function startFront(gotrueUrl, tls) {
  const { port, pathname } = new URL(gotrueUrl);
  const front = await listen(tls, (request, response) => {
    front.requests.push(request.headers);
    if (front.instead) return front.instead(request, response);
    if (!request.headers["user-agent"]) return response.writeHead(403).end("<html>Forbidden</html>");
    pass(request, response, port, pathname.replace(/\/$/, "") + request.url, request.headers);
  });
  return Object.assign(front, { requests: [], instead: undefined });
}

/** A forward proxy after RFC 9110, for which every host is 127.0.0.1. `refusal` is a status, "hang" or "drop". */
export async function startProxy({ tls, refusal } = {}) {
  const asked = [];
  const carried = [];
  const proxy = await listen(tls, (request, response) => {
    asked.push({ target: request.url, headers: request.headers });
    if (refusal) return response.writeHead(refusal).end();
    const { port, pathname, search } = new URL(request.url);
    const headers = { ...request.headers };
    delete headers["proxy-authorization"];
    pass(request, response, port, pathname + search, headers);
  });
  proxy.server.on("connect", (request, client, head) => {
    asked.push({ target: request.url, headers: request.headers });
    carried.push(head);
    client.on("data", (chunk) => carried.push(chunk));
    for (const event of ["end", "error"]) client.on(event, () => client.destroy());
    if (refusal === "hang") return;
    if (refusal === "drop") return client.destroy();
    if (refusal) return client.end(`HTTP/1.1 ${refusal} No\r\ncontent-length: 0\r\n\r\n`);
    const server = connect(Number(request.url.split(":").at(-1)), "127.0.0.1", () => {
      client.write("HTTP/1.1 200 Connection established\r\n\r\n");
      client.pipe(server).pipe(client);
    });
    server.on("error", () => client.destroy());
    client.on("close", () => server.destroy());
  });
  return { ...proxy, asked, seen: () => JSON.stringify(asked) + Buffer.concat(carried).toString("latin1") };
}
