type ServerShape = "any-next" | "path-only" | "path-appended" | "url-only" | "fixed-landing" | "code-only";
type BrowserShape = "single-page" | "hash-router";
export type Shape = ServerShape | BrowserShape;

export interface AppOptions {
  /** GoTrue's base URL. With `key`, the app's gateway also lets that service key through. */
  gotrue: { url: string; key?: string };
  /** Replaces the app's own gateway. It must serve GoTrue under /auth/v1. */
  supabaseUrl?: string;
  /** The default is /auth/confirm, or /auth/callback for "code-only". */
  routePath?: string;
  /** With "en", every path is redirected to /en/…, with its query. */
  locale?: string;
  /** The names that the confirm route reads instead of the usual ones. */
  params?: { token_hash?: string; type?: string; next?: string };
  /** The name of the session's cookie, or of its key in local storage. */
  cookieName?: string;
  /** With false, the confirm route verifies the token and redirects, but forgets the cookie. */
  setsCookie?: boolean;
}

/** What an app's own code knows about itself. */
export interface AppSettings extends Omit<AppOptions, "gotrue"> {
  shape: Shape;
  supabaseUrl: string;
  publishableKey: string;
}
