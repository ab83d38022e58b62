import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, STAFF_PASSWORD } from "./command";

/** Every server action of the build, by the name that it is exported under. */
export function actionIds() {
  const { node } = JSON.parse(readFileSync(join(ROOT, ".next/server/server-reference-manifest.json"), "utf8"));
  return Object.fromEntries(
    Object.entries(node).map(([id, action]) => [
      action.exportedName,
      { id, page: Object.keys(action.workers)[0].replace(/^app|\/page$/g, "") || "/" },
    ]),
  );
}

const cookiesOf = (response) => response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);

/** Signs in through next-auth's own route, and returns the session cookie if there is one. */
export async function sessionCookie(url, email, password = STAFF_PASSWORD, headers = {}) {
  const first = await fetch(`${url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await first.json()), email, password });
  const second = await fetch(`${url}/api/auth/callback/credentials`, {
    method: "POST",
    body,
    redirect: "manual",
    headers: { ...headers, cookie: cookiesOf(first).join("; ") },
  });
  return cookiesOf(second).find((cookie) => cookie.includes("linkdesk.session="));
}

let known;

/** Posts straight to an action, as a browser would, and returns its result. */
export async function postAction(url, name, input, headers = {}) {
  const { id, page } = (known ??= actionIds())[name];
  const response = await fetch(url + page, {
    method: "POST",
    redirect: "manual",
    body: JSON.stringify([input]),
    headers: { origin: url, "next-action": id, ...headers },
  });
  const text = await response.text();
  const row = /[0-9a-f]+:(\{"ok":.*)/.exec(text)?.[1];
  return row
    ? JSON.parse(row, (_, value) => (value === "$undefined" ? undefined : value))
    : { status: response.status, text };
}
