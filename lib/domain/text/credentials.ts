/** Patterns that only credentials match. Each starts with a fixed prefix, which keeps the search linear. */
const CREDENTIAL = new RegExp(
  [
    // Password hashes: crypt and PHC strings, Django and Werkzeug, LDAP and Spring.
    /\$(?:2[abxy]?|argon2(?:id?|d)?|(?:fb|firebase-)?scrypt|bcrypt[\w-]{0,10}|pbkdf2[\w-]{0,10}|apr1|md5|sha1|g?y|[1567PHS])\$[\w$=,./+-]{8,}/,
    /\b(?:pbkdf2\w{0,10}|scrypt|argon2|bcrypt\w{0,10}|md5|sha1)[$:][\w$:=,./+-]{12,}/,
    /\{(?:S?SHA\d{0,3}|S?MD5|CRYPT|PBKDF2[\w-]{0,10}|pbkdf2|bcrypt|scrypt|argon2|noop)\}\S{4,}/,
    /(?<![\w-])eyJ[\w-]{8,}\.[\w-]{2,}\.[\w-]*/,
    /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*/,
    /otpauth(?:-migration)?:\/\/\S+/,
    // Keys whose makers give them a prefix.
    /\b(?:[sr]k_(?:live|test)_|whsec_|sb_secret_|sbp_|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|xapp-\d|shp(?:at|ss|ca)_|dop_v1_|xkeysib-|sk-(?:proj|ant)-|GOCSPX-|ya29\.)[\w.-]{8,}/,
    /\blinkdesk_[\w-]{43}/,
    /\b(?:(?:sk-|npm_|hf_)[A-Za-z\d]{20,}|(?:AKIA|ASIA)[A-Z\d]{16}\b|AIza[\w-]{30,}|SG\.[\w-]{16,64}\.[\w-]{16,})/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Whether text holds a password hash, a JWT, a private key, an authenticator's seed or a known service's key. */
export function holdsCredential(text: string): boolean {
  return text.search(CREDENTIAL) >= 0;
}

export function withoutCredentials(text: string, mask: string): string {
  return text.replace(CREDENTIAL, mask);
}
