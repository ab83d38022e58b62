import { headerWords } from "./header-words";

/** These match anywhere in a header, because exports also join words: "newpassword", "Initialkennwort". */
const PART = new RegExp(
  [
    "pass ?(word|wd|wort|phrase|code|key)|pwd|secret(?!ar|air)|token|credential|mnemonic|(api|private|access) ?key",
    "kennwort|geheim|zugangs(code|daten)|mot de passe|motdepasse|contrasen|wachtwoord|losenord|passord|adgangskode|kodeord",
    "salasana|palavra (passe|chave)|parola d ordine|jelszo|[sş]ifre|mat khau|kata sandi",
    "парол|токен|секрет(?!ар)|κωδικος προσβασης|パスワード|暗証|トークン|密码|密碼|口令|密钥|令牌|비밀번호|암호|كلمة (المرور|السر)|סיסמ",
  ].join("|"),
);
const WORD =
  /(^| )(pw|psw|pswd|passw|mdp|senha|hasło|haslo|heslo|parola|jeton|\p{L}*hash(es|ed)?|salt|digest|bcrypt|argon2|jwt|bearer|nonce|seed|pin(code)?|cvv|cvc|sessionid|sessid)\d*( |$)/u;
const SECOND_FACTOR = /(^| )([th]?otp|mfa|2 ?fa|two factor|authenticator)(seed|key|code)?s?( |$)/;
/** These words describe the state of a second factor, and not its secret. */
const STATE = / (enabled|enrolled|enforced|required|active|status|type|methods?|verified|at)$/;

/** Whether a code, key or link is a secret depends on its purpose: "Postal code" and "Profile link" are not. */
const PURPOSE =
  "access|action|activation|api|app|auth|authentication|authorization|backup|confirm|confirmation|encryption|invitation|invite|licen[cs]e|log ?in|magic|master|one ?time|private|recovery|reset|scratch|security|session|sign ?in|sign ?up|signing|sms|ssh|temp|temporary|unlock|verification|verify|service role";
const FOR_ACCESS = new RegExp(
  [
    `(^| )(${PURPOSE}) ?(codes?|keys?|links?|urls?|answers?|phrase)\\d*( |$)`,
    "(einladungs|bestatigungs|sicherheits|wiederherstellungs|aktivierungs|anmelde|einmal) ?(codes?|link|schlussel)|api schlussel",
    "(codes?|codigos?|codice|cle|clave|chave|chiave|lien|enlace) (d |de |di )?(acces|acess|activa|api|verifica|confirma|recupera|secours|securite|seguridad|invita|connexion)",
    "(^| )(pass|session|cookie)s?( (id|key|data|value))?$",
  ].join("|"),
);
const ALONE = /^(input )*(codes?|links?|keys?|clave|codigo|lien|enlace|authorization)( \d+)?$/;
const PLACE = /^(postal|address|country|location|region|state|language|locale|currency|department)$/;

/** Whether a header names something that could be used to sign in. */
export function isSecretHeader(header: string): boolean {
  const words = headerWords(header);
  if (PART.test(words) || WORD.test(words) || FOR_ACCESS.test(words) || ALONE.test(words)) return true;
  if (SECOND_FACTOR.test(words)) return !STATE.test(words);
  // A nested field is judged by its own name too, unless it is the code of a place.
  const [own = "", parent] = header.split(".").reverse().map(headerWords);
  return parent !== undefined && ALONE.test(own) && !PLACE.test(parent.split(" ").at(-1) ?? "");
}

/** An id can be as long and as random as a key. */
export function isIdHeader(header: string): boolean {
  return /(^| )(ids?|uid|uuid|guid|sub|identifier|(user|object|external|customer|account)id)$/.test(
    headerWords(header),
  );
}
