import { declarationOf } from "@/lib/domain/result/codes";

/** A problem's code in words, without a full stop. A code that this version does not declare is spelled out. */
export function causeInWords(code: string): string {
  return declarationOf(code)?.cause ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ");
}
