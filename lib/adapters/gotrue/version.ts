/** The oldest version on which the tests have been run. v2.145.0 cannot invite a new email. */
export const OLDEST_GOTRUE = "v2.151.0";

/** From this version on, autoconfirm lets one link complete an email change. */
export const AUTOCONFIRMS_CHANGES = "v2.155.1";

const numbersIn = (version: string): number[] | undefined => /(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1).map(Number);

/** Returns undefined for a build from source, which reports no version. */
export function isOlder(version: string, than: string): boolean | undefined {
  const least = numbersIn(than) ?? [];
  const differences = numbersIn(version)?.map((number, place) => number - (least[place] ?? 0));
  return differences && (differences.find(Boolean) ?? 0) < 0;
}
