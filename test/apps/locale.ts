export const withLocale = (path, locale) => (locale ? `/${locale}${path === "/" ? "" : path}` : path);

/** Gives undefined for a path that lacks the app's locale. */
export function withoutLocale(path, locale) {
  if (!locale) return path;
  if (path === `/${locale}`) return "/";
  return path.startsWith(`/${locale}/`) ? path.slice(locale.length + 1) : undefined;
}
