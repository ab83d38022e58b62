const SECRET = /[0-9a-f]{56}|eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*|sb_secret_[\w-]+|\$2[aby]\$\d\d\$[./\w]{53}/gi;

/** Whether text holds a token hash (so any link), a JWT, a secret key or a password hash. */
export function holdsSecret(text: string): boolean {
  return text.search(SECRET) >= 0;
}

/** For text from outside that is about to be shown, logged or stored. */
export function withoutSecrets(text: string, known: readonly (string | undefined)[] = []): string {
  return known
    .reduce<string>((rest, secret) => (secret ? rest.replaceAll(secret, "[hidden]") : rest), text)
    .replace(SECRET, "[hidden]");
}
