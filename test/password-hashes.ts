/** The password behind each hash below that GoTrue can check. */
export const HASHED_PASSWORD = "test";

const BCRYPT = "$2a$05$Q7TVRi4eMqRxfeO.PfN.zeHlZJHlBWFlzQfYBr.otysmCNXUI/1vO";
const FIREBASE =
  "$fbscrypt$v=1,n=10,r=8,p=1,ss=Bw==,sk=ZXhhbXBsZSBzaWduZXIga2V5$ZXhhbXBsZXNhbHQx$6ZsGoeDP+8QYJ6s/rZkhpQLC";
// These two are from GoTrue's own tests.
const ARGON2I = "$argon2i$v=19$m=16,t=2,p=1$bGJRWThNOHJJTVBSdHl2dQ$NfEnUOuUpb7F2fQkgFUG4g";
const ARGON2ID = "$argon2id$v=19$m=32,t=3,p=2$SFVpOWJ0eXhjRzVkdGN1RQ$RXnb8rh7LaDcn07xsssqqulZYXOM/EUCEFMVcAcyYVk";

/** What an import may leave in `encrypted_password`, and whether GoTrue can check it. */
export const PASSWORD_HASHES = [
  ["null", null, false],
  ["empty", "", false],
  ["bcrypt", BCRYPT, true],
  ["bcrypt from Node.js", BCRYPT.replace("2a", "2b"), true],
  ["bcrypt from PHP", BCRYPT.replace("2a", "2y"), true],
  ["bcrypt with a line end", `${BCRYPT}\n`, true],
  ["bcrypt cut short", BCRYPT.slice(0, 50), false],
  ["bcrypt with too low a cost", BCRYPT.replace("$05", "$03"), false],
  ["bcrypt with Spring's prefix", `{bcrypt}${BCRYPT}`, false],
  ["Argon2i", ARGON2I, true],
  ["Argon2id", ARGON2ID, true],
  ["Argon2d", ARGON2I.replace("argon2i", "argon2d"), false],
  ["Argon2 of an old version", ARGON2I.replace("v=19", "v=16"), false],
  ["Argon2 with padding", `${ARGON2I}==`, false],
  ["Argon2 with a key id", ARGON2I.replace("p=1", "p=1,keyid=abc"), false],
  ["Argon2 with too much memory", ARGON2I.replace("m=16", "m=1048577"), false],
  ["Argon2 with too many rounds", ARGON2I.replace("t=2", "t=21"), false],
  ["Argon2 with too many threads", ARGON2I.replace("p=1", "p=17"), false],
  ["Firebase's scrypt", FIREBASE, true],
  ["Firebase's scrypt without its signer key", FIREBASE.replace(/,sk=[^$]*/, ""), false],
  ["Firebase's scrypt of another version", FIREBASE.replace("v=1", "v=2"), false],
  ["Django's PBKDF2", "pbkdf2_sha256$600000$c2FsdA$aGFzaA==", false],
  ["MD5", "098f6bcd4621d373cade4e832627b4f6", false],
  ["plain text", HASHED_PASSWORD, false],
];

export const literal = (hash) => (hash === null ? "null" : `'${hash}'`);
