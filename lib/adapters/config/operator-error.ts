/** An error that whoever runs Linkdesk can fix. Commands print its message as one line, with no stack trace. */
export class OperatorError extends Error {}

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message || errorCode(error) : String(error);
}
