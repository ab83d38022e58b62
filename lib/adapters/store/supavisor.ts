// Supabase's pooler, Supavisor, sends nearly every refusal with the code XX000. Its own code starts the message, in
// brackets. Older versions send only the words.
const ADVICE: [RegExp, string][] = [
  [
    /too many authentication (failures|errors)/i,
    "Supabase's pooler has blocked this machine's IP address for two minutes, after too many failed sign-ins. Look for a wrong password in this URL, and in every other program that connects from this IP address.",
  ],
  [
    /\(ECIRCUITBREAKER\)|circuit breaker/i,
    "Supabase's pooler has blocked new connections for a short time, because its own calls to the database keep failing. Check in Supabase that the project is running and is not overloaded.",
  ],
  [
    /\(EADDRNOTALLOWED\)|not in tenant allow_list/i,
    "The project's network restrictions do not allow this machine's IP address. Add it in Supabase, under Database Settings → Network Restrictions.",
  ],
  [
    /\(ESSLREQUIRED\)/,
    "The project accepts only TLS connections. Add sslmode=verify-full to the URL, and sslrootcert with the path of Supabase's certificate authority.",
  ],
  [
    /\(EAUTHQUERY\) user not found/,
    "Supabase's pooler found the project, but the database has no such role. Check the part of the user name before the dot, and that the role has been created.",
  ],
  [
    /\(EAUTHQUERY\).*(secret format|SCRAM secret|MD5)/,
    "The role has no password that Supabase's pooler can check: it has none, or one that is stored as MD5. Set one with alter role … password '…', while password_encryption is scram-sha-256.",
  ],
  [
    /\((EAUTHQUERY|EAUTHSECRETS)\)/,
    "Supabase's pooler could not look up the role's password in the database. Check in Supabase that the project is running and is not overloaded. If you host the pooler yourself, check its auth_query.",
  ],
  [
    /\(ENOTFOUND\)|\(ENOIDENTIFIER\)|\(EINVALIDUSERINFO\)/,
    "Supabase's pooler does not know this user or project. The user name must be ROLE.PROJECT_REF, the host must be the pooler that the project's Connect dialog shows, and the project must not be paused.",
  ],
  [
    /\(EMAXCONNSESSION\)|max ?clients ?(reached )?in ?session ?mode/i,
    "Supabase's session pooler has no connections left. Use the transaction pooler on port 6543, or raise the pool size under Database Settings.",
  ],
  [
    /\(EMAXCONN\)|max client connections reached/i,
    "Supabase's pooler has reached its limit on client connections. Close connections that other programs do not need, or give the project a larger compute size.",
  ],
  [
    /\(ECHECKOUTTIMEOUT\)|unable to check out/i,
    "Every connection in the pool of Supabase's pooler is busy. Look for slow queries in the database, or raise the pool size under Database Settings.",
  ],
  [
    /\(EMAXPOOLSREACHED\)/,
    "Supabase's pooler has reached its limit on pools. It keeps one for each role, database and mode, so connect with fewer of those, or connect directly.",
  ],
  [/\(EBANNED\)/, "Supabase has banned this project from its pooler. Ask Supabase's support why."],
  [
    /\((EAUTHPROTOCOL|EAUTHTIMEOUT|ESSLHANDSHAKE|ESTARTUP\w+)\)/,
    "The sign-in at Supabase's pooler was interrupted. Check that the URL has a password and no unusual options, and that nothing on the network changes or delays the connection.",
  ],
  [
    /^\(E[A-Z]+\) /,
    "Supabase's pooler has an internal error, or has lost its connection to the database. If this continues, look in the project's pooler log, and check that the project is running.",
  ],
];

/** Returns undefined for any other server's message. The advice repeats no part of the message. */
export function supavisorAdvice(message: string): string | undefined {
  return ADVICE.find(([pattern]) => pattern.test(message))?.[1];
}
