const MAIL = "(e ?)?mails?|courriel|correo( electronico)?|e ?post|sahkoposti|posta elettronica";
const ADDRESS = "address(es)?|addr|adress(e|en)?|adres|id";
const PLAIN = new RegExp(`^((adresse|direccion de|indirizzo|endereco de) )?(${MAIL}) ?(${ADDRESS})?$`);
const QUALIFIED = new RegExp(`\\b(${MAIL})(${ADDRESS})?\\b|email$`);
const PLACEHOLDER =
  /\b(no|not|non|none|an|bad|invalid|missing|unknown|wrong|broken|without|at)\b|^(no|not|bad|invalid)\w*mail/;
const DOMAIN_LIKE = /\w\.[a-z]{2,}$/i;
const PERSON =
  /^(address|adresse|account|contact|invitee|login|member|recipient|to|upn|user|user ?name|user principal name)s?$/;
const OTHER =
  /^((first|last|full|given|family|display|sur) ?)?name$|^(company|department|id|phone|role|team|vorname|nachname|nom|nombre)$/;

function words(cell: string): string {
  return cell
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Keeps "not-an-email" and "mail.example.com" from passing for a header. */
function couldBeHeading(cell: string): boolean {
  return cell.length <= 80 && !cell.includes("@") && !DOMAIN_LIKE.test(cell) && !PLACEHOLDER.test(words(cell));
}

/** "E-Mail", "Email Address" and the like, with nothing added. */
export function isPlainHeading(cell: string): boolean {
  return couldBeHeading(cell) && PLAIN.test(words(cell));
}

/** How sure it is that a row is the header, given its cells above addresses: 0 (no sign) to 3. */
export function headingStrength(aboveAddresses: string[], cells: string[]): number {
  const headings = aboveAddresses.filter(couldBeHeading).map(words);
  if (headings.some((text) => PLAIN.test(text))) return 3;
  if (headings.some((text) => QUALIFIED.test(text) || PERSON.test(text))) return 2;
  if (headings.length < aboveAddresses.length) return 0;
  return Number(
    cells.some((cell) => !aboveAddresses.includes(cell) && couldBeHeading(cell) && OTHER.test(words(cell))),
  );
}
