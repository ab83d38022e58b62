export type FieldKind = "to" | "bcc" | "from" | "about" | "other";

// As mail programs label a forwarded or printed message, in lower case.
const LABELS: [FieldKind, string][] = [
  [
    "to",
    "to,an,à,a,pour,para,per,aan,till,til,do,komu,kime,címzett,către,vastaanottaja,προς,кому,宛先,收件人,收件者,받는 사람",
  ],
  ["to", "cc,kopie,kopie (cc),copie,copie à,copia,cópia,kopia,kopi,kopio,dw,bilgi,másolat,копия,копія,抄送,副本,참조"],
  ["bcc", "bcc,cci,cco,ccn,blindkopie,blindkopi,hemlig kopia,udw,piilokopio,скрытая копия,密送,密件副本,숨은 참조"],
  [
    "from",
    "from,von,de,da,van,från,fra,od,kimden,feladó,de la,lähettäjä,expéditeur,από,от,від,差出人,发件人,寄件者,보낸 사람",
  ],
  [
    "from",
    "sender,reply-to,reply to,return-path,delivered-to,antwort an,répondre à,responder a,rispondi a,antwoord aan",
  ],
  [
    "about",
    "subject,betreff,objet,asunto,assunto,oggetto,onderwerp,ämne,emne,aihe,temat,předmět,konu,тема,件名,主题,제목",
  ],
  ["about", "date,sent,datum,gesendet,envoyé,enviado,enviado el,fecha,data,inviato,verzonden,skickat,sendt,отправлено"],
];
const KINDS = new Map(LABELS.flatMap(([kind, labels]) => labels.split(",").map((label) => [label, kind] as const)));
const LABELLED = /^\s{0,20}\*{0,2}(\p{L}[\p{L}\d ()-]{0,40})\s?\*{0,2}[:：]\*{0,2}/u;
const WITHOUT_COLON = /^(from|to|cc|bcc|reply-to|date|sent|subject)\s/i;

export interface Field {
  kind: FieldKind;
  label: string;
  value: string;
}

/** The header field that a line starts. `loose` also takes English labels that have no colon. */
export function fieldOn(line: string, loose = false): Field | null {
  const [whole, typed = ""] = LABELLED.exec(line) ?? [];
  const label = typed.trim().toLowerCase();
  const known = KINDS.get(label);
  if (whole && known) return { kind: known, label, value: line.slice(whole.length) };
  const [start, word = ""] = (loose && WITHOUT_COLON.exec(line)) || [];
  if (start)
    return {
      kind: KINDS.get(word.toLowerCase()) ?? "other",
      label: word.toLowerCase(),
      value: line.slice(start.length),
    };
  // An indented line continues the previous field.
  return whole && !label.endsWith("mailto") && !/^\s/.test(line) ? { kind: "other", label, value: "" } : null;
}
