import { once } from "node:events";
import { createServer as createProxy, request as httpRequest } from "node:http";
import { createServer } from "node:https";
import { onTestFinished } from "vitest";
import { makeAuthority } from "../authority";

/**
 * The project that a released store names, on loopback behind a proxy: GoTrue at abc.example.com/auth/v1, and an app at
 * app.example.internal with a confirm route and with `page` as its continue page. Checks call no app under example.com.
 */
export async function startExampleHosts(folder, gotrueUrl) {
  const authority = await makeAuthority(folder);
  const altNames = ["abc.example.com", "app.example.internal"].map((value) => ({ type: 2, value }));
  const hosts = { page: "" };
  const secure = createServer(await authority.issue({ altNames }), (request, response) => {
    const { method, headers, url } = request;
    if (headers.host === "abc.example.com") {
      const onward = httpRequest(gotrueUrl + url.replace("/auth/v1", ""), { method, headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
      request.pipe(onward.on("error", () => response.destroy()));
    } else if (url.startsWith("/auth/confirm")) response.writeHead(307, { location: "/error" }).end();
    else if (url === "/continue.html") response.writeHead(200, { "content-type": "text/html" }).end(hosts.page);
    else response.writeHead(404).end();
  });
  const tunnels = [];
  const proxy = createProxy().on("connect", (_, socket) => {
    tunnels.push(socket);
    socket.write("HTTP/1.1 200 Connection established\r\n\r\n");
    secure.emit("connection", socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    tunnels.forEach((socket) => socket.destroy());
    proxy.close();
  });
  const env = {
    SUPABASE_AUTH_URL: "https://abc.example.com/auth/v1",
    HTTPS_PROXY: `http://127.0.0.1:${proxy.address().port}`,
    NODE_EXTRA_CA_CERTS: authority.file,
  };
  return Object.assign(hosts, { env });
}
