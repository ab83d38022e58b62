/** Where Supabase's guides and the common starter kits put these pages, most common first. */
export const CONFIRM_PATHS = [
  "/auth/confirm",
  "/auth/callback",
  "/api/auth/confirm",
  "/api/auth/callback",
  "/auth/verify",
  "/api/auth/verify",
  "/confirm",
  "/callback",
  "/verify",
];

export const PASSWORD_PATHS = [
  "/auth/update-password",
  "/update-password",
  "/auth/reset-password",
  "/reset-password",
  "/protected/reset-password",
  "/account/update-password",
  "/account/password",
];

export const PROTECTED_PATHS = ["/account", "/dashboard", "/protected", "/private", "/home", "/app", "/profile"];

/** No app has this path, so a route that leads there has followed the link's redirect, and not its own default. */
export const MADE_UP_PATH = "/linkdesk-app-test";

/** Matches the pages to which apps send people after a failed sign-in. */
export const looksLikeRefusal = (path: string): boolean => /log-?_?in|sign-?_?in|error|unauthori[sz]ed/i.test(path);

/** Whether this is the requested path, with or without a language prefix that the app added. */
export function isSamePage(path: string, asked: string): boolean {
  const bare = (text: string): string => text.replace(/\/+$/, "");
  return [path, path.replace(/^\/[a-z]{2}(-[a-z]{2,4})?(?=\/|$)/i, "")].map(bare).includes(bare(asked));
}
