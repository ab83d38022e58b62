/** Linkdesk's server sets these on every request, and overwrites whatever the caller sent. */
export const CALLER_HEADER = "x-linkdesk-caller";
export const PATH_HEADER = "x-linkdesk-path";
