import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { htmlDocument, PASSWORD_PATH } from "./pages";
import { withLocale } from "./locale";
import { html } from "./replies";

const SCRIPT_PATH = "/assets/app.js";
const RELAY_PATH = "/auth-callback.html";

/** It hands resets and invitations to the password page, and drops the session of every other link. */
const RELAY = htmlDocument(`<script>
  const fragment = location.hash.slice(1);
  const setsPassword = ["recovery", "invite"].includes(new URLSearchParams(fragment).get("type"));
  location.replace(setsPassword ? "./#${PASSWORD_PATH}?" + fragment : "./#/");
</script>`);

let bundling;

async function script() {
  bundling ??= build({
    entryPoints: [fileURLToPath(new URL("browser-main.ts", import.meta.url))],
    bundle: true,
    format: "esm",
    write: false,
  });
  return { status: 200, headers: { "content-type": "text/javascript" }, body: (await bundling).outputFiles[0].text };
}

function index(settings) {
  return htmlDocument(`<div id="root"></div>
<script id="settings" type="application/json">${JSON.stringify(settings)}</script>
<script type="module" src="${withLocale(SCRIPT_PATH, settings.locale)}"></script>`);
}

/** A static host, which never sees the session. Only a hash router can do without the index at every path. */
export async function answerBrowserRendered({ path, files }, settings) {
  if (path in files) return html(files[path]);
  if (path === SCRIPT_PATH) return script();
  if (path === "/" || settings.shape === "single-page") return html(index(settings));
  return path === RELAY_PATH ? html(RELAY) : html(htmlDocument("<h1>Not found</h1>"), 404);
}
