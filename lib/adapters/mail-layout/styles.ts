import type { CSSProperties } from "react";
import { paletteOf } from "@/lib/domain/messages/palette";

const LIGHT = { page: "#f6f7f9", card: "#ffffff", line: "#e1e4ea", ink: "#171a21", soft: "#525a69", well: "#f1f3f6" };
const DARK = { page: "#0e1014", card: "#16191f", line: "#292e38", ink: "#e9ebef", soft: "#aab1bf", well: "#22262f" };

const FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
const MONOSPACE = 'ui-monospace, Menlo, Consolas, "Courier New", monospace';
/** A long email or URL must not make the message wider than a phone. */
const WRAPS = { overflowWrap: "anywhere", wordBreak: "break-word" } as const;

type Part = "page" | "column" | "card" | "logo" | "name" | "heading" | "text" | "button";
export type Styles = Record<Part | "code" | "codeInText" | "rule" | "small" | "url" | "link", CSSProperties>;

/** These go into style attributes, because some mail programs drop style sheets. They are for light mode. */
export function stylesFor(accent: string): Styles {
  const palette = paletteOf(accent, LIGHT.card);
  const small = { margin: "8px 0 0", color: LIGHT.soft, fontSize: 13, lineHeight: "20px", ...WRAPS };
  const code = { backgroundColor: LIGHT.well, color: LIGHT.ink, fontFamily: MONOSPACE, fontWeight: 700 };
  return {
    page: { margin: 0, padding: "24px 12px", backgroundColor: LIGHT.page, fontFamily: FONT },
    column: { maxWidth: 520 },
    card: { padding: 24, backgroundColor: LIGHT.card, border: `1px solid ${LIGHT.line}`, borderRadius: 12 },
    // On a white tile, a dark logo stays visible in dark mode.
    logo: { margin: "0 auto 8px", padding: 6, backgroundColor: LIGHT.card, borderRadius: 8 },
    name: { margin: "0 0 16px", color: LIGHT.ink, fontSize: 18, fontWeight: 600, textAlign: "center", ...WRAPS },
    heading: { margin: "0 0 16px", color: LIGHT.ink, fontSize: 22, lineHeight: "30px", ...WRAPS },
    text: { margin: "0 0 16px", color: LIGHT.ink, fontSize: 16, lineHeight: "24px", ...WRAPS },
    button: {
      padding: "13px 24px",
      backgroundColor: palette.button,
      border: `1px solid ${palette.link}`,
      borderRadius: 8,
      color: palette.onButton,
      fontSize: 16,
      fontWeight: 600,
    },
    code: {
      ...code,
      margin: "-6px 0 16px",
      padding: 12,
      borderRadius: 8,
      fontSize: 26,
      lineHeight: "32px",
      letterSpacing: 4,
      textAlign: "center",
    },
    codeInText: { ...code, padding: "2px 6px", borderRadius: 4, fontSize: 18, letterSpacing: 1 },
    rule: { margin: "20px 0 16px", borderTop: `1px solid ${LIGHT.line}` },
    small,
    url: { ...small, margin: 0, wordBreak: "break-all" },
    link: { color: palette.link, textDecoration: "underline" },
  };
}

/** Mail programs that ignore this either stay light or invert the colours themselves. */
export function darkModeFor(accent: string): string {
  const { link } = paletteOf(accent, DARK.card);
  return `@media (prefers-color-scheme: dark) {
.page, .page > table > tbody > tr > td { background-color: ${DARK.page} !important }
.card { background-color: ${DARK.card} !important; border-color: ${DARK.line} !important }
.ink { color: ${DARK.ink} !important }
.soft { color: ${DARK.soft} !important }
.well { background-color: ${DARK.well} !important }
.rule { border-color: ${DARK.line} !important }
.link { color: ${link} !important }
.button { border-color: ${link} !important }
}`;
}
