export const LOGIN_PATH = "/auth/login";
export const ERROR_PATH = "/auth/error";
export const ACCOUNT_PATH = "/account";
export const PASSWORD_PATH = "/account/password";
export const PASSWORD_SAVED = "Password saved";

const HEADINGS = {
  "/": "Home",
  [ACCOUNT_PATH]: "Account",
  [PASSWORD_PATH]: "Set a password",
  [LOGIN_PATH]: "Log in",
  [ERROR_PATH]: "Something went wrong",
};

const PASSWORD_FORM = `<form method="post">
  <label>New password <input name="password" type="password" autocomplete="new-password"></label>
  <button>Save password</button>
</form>`;

const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export const isPage = (path) => path in HEADINGS;
export const isProtected = (path) => path === ACCOUNT_PATH || path === PASSWORD_PATH;

/** The server and the browser both render this, so every shape has the same pages. */
export function pageContent(path, email, notice = "") {
  return `<h1>${HEADINGS[path] ?? "Not found"}</h1>
<p>${email ? `Signed in as ${escapeHtml(email)}` : "Signed out"}</p>
${path === PASSWORD_PATH ? PASSWORD_FORM : ""}
<p role="status">${escapeHtml(notice)}</p>`;
}

export function htmlDocument(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,"><body>${body}</body></html>`;
}
