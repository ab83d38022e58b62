import type { MessageWords, PageWords } from "./words";

export const messages: MessageWords = {
  greeting: "Guten Tag,",
  orCode: "Falls Sie nach einem Code gefragt werden, geben Sie {{code}} ein.",
  types: {
    magiclink: [
      "Ihr Anmeldelink",
      "mit diesem Link melden Sie sich als {{email}} an:",
      "Wenn Sie ihn nicht angefordert haben, können Sie diese Nachricht ignorieren.",
    ],
    recovery: [
      "Setzen Sie Ihr Passwort zurück",
      "mit diesem Link wählen Sie ein neues Passwort für {{email}}:",
      "Wenn Sie ihn nicht angefordert haben, können Sie diese Nachricht ignorieren.",
    ],
    invite: [
      "Sie sind eingeladen",
      "für {{email}} steht ein Konto bereit. Mit diesem Link nehmen Sie die Einladung an:",
      "Wenn Sie keine Einladung erwartet haben, können Sie diese Nachricht ignorieren.",
    ],
    signup: [
      "Bestätigen Sie Ihr Konto",
      "mit diesem Link bestätigen Sie Ihr Konto {{email}}:",
      "Wenn Sie ihn nicht angefordert haben, können Sie diese Nachricht ignorieren.",
    ],
    email_change_current: [
      "Bestätigen Sie die Änderung Ihrer E-Mail-Adresse",
      "mit diesem Link stimmen Sie zu, dass Ihr Konto von {{email}} zu {{new_email}} wechselt:",
      "Wenn Sie das nicht veranlasst haben, verwenden Sie ihn nicht und geben Sie uns Bescheid.",
    ],
    email_change_new: [
      "Bestätigen Sie Ihre neue E-Mail-Adresse",
      "mit diesem Link bestätigen Sie {{new_email}} als neue Adresse Ihres Kontos:",
      "Wenn Sie ihn nicht angefordert haben, können Sie diese Nachricht ignorieren.",
    ],
  },
  once: "Der Link funktioniert einmal.",
  within: "Der Link funktioniert einmal und ist {span} lang gültig.",
  underMinute: "weniger als eine Minute",
  advice: {
    also_new_address:
      "Für diese Änderung sind zwei Links nötig: dieser und der an Ihre neue Adresse. Erst wenn Sie beide verwendet haben, ändert sich etwas.",
    also_current_address:
      "Für diese Änderung sind zwei Links nötig: dieser und der an Ihre bisherige Adresse. Erst wenn Sie beide verwendet haben, ändert sich etwas.",
    also_same_address:
      "Für diese Änderung sind zwei Links nötig, die in zwei Nachrichten an diese Adresse gehen. Erst wenn Sie beide verwendet haben, ändert sich etwas.",
    perhaps_two:
      "Wenn Sie zu dieser Änderung eine zweite Nachricht erhalten, verwenden Sie beide Links: Es können beide nötig sein.",
    second_factor:
      "Halten Sie Ihren zweiten Faktor bereit, etwa Ihre Authenticator-App: Sie brauchen ihn, um das Passwort festzulegen.",
    set_password: "Legen Sie nach der Anmeldung ein neues Passwort fest: Ein früher gewähltes gilt nicht mehr.",
    ends_change: "Wenn Sie ihn verwenden, wird eine laufende Änderung der E-Mail-Adresse abgebrochen.",
    newest_only: "Er ersetzt einen Link, den Sie vielleicht zuvor erhalten haben.",
  },
  notice: [
    "Unser Team hat einen Link für Ihr Konto erstellt",
    "am {time} hat jemand aus unserem Team einen Link erstellt, der Ihr Konto öffnet ({kind}).\n\nWenn Sie uns um Hilfe gebeten haben, müssen Sie nichts tun. Andernfalls geben Sie uns bitte sofort Bescheid.",
  ],
  kinds: {
    magiclink: "Anmeldelink",
    recovery: "Passwort zurücksetzen",
    invite: "Einladung",
    signup: "Registrierung",
    email_change: "Änderung der E-Mail-Adresse",
  },
  lostMailbox: [
    "Ihr Konto wechselt zu einer anderen E-Mail-Adresse",
    "uns wurde mitgeteilt, dass Sie dieses Postfach nicht mehr lesen können. Am {time} hat unser Team deshalb einen Link erstellt, der Ihr Konto auf eine andere Adresse umstellt.\n\nWenn Sie das waren, müssen Sie nichts tun. Andernfalls geben Sie uns bitte sofort Bescheid, damit wir es stoppen können.",
  ],
};

export const page: PageWords = {
  magiclink: "Anmelden",
  recovery: "Passwort zurücksetzen",
  invite: "Einladung annehmen",
  signup: "Konto bestätigen",
  email_change: "Änderung der E-Mail-Adresse bestätigen",
  ready: "Ihr Link funktioniert einmal. Fahren Sie fort, sobald Sie bereit sind.",
  continue: "Weiter",
  cutTitle: "Dieser Link ist unvollständig",
  cut: "Er wurde abgeschnitten, oder die Seite wurde neu geladen. Öffnen Sie den Link aus Ihrer Nachricht erneut, oder kopieren Sie ihn ganz in die Adresszeile.",
  useCode: "Stattdessen einen Code eingeben",
  codeTitle: "Code eingeben",
  codeLead:
    "Verwenden Sie den Code aus Ihrer Nachricht oder den, den Ihnen der Support genannt hat. Wenn Sie einen Link haben, öffnen Sie stattdessen diesen erneut.",
  email: "E-Mail",
  code: "Code",
  badEmail: "Geben Sie die E-Mail-Adresse Ihres Kontos ein.",
  badCode: "Geben Sie den Code ein. Er hat 6 bis 10 Ziffern.",
  wrongCode:
    "Dieser Code ist falsch, verbraucht oder abgelaufen. Prüfen Sie Adresse und Code, oder bitten Sie den Support um einen neuen.",
  spentTitle: "Dieser Link funktioniert nicht mehr",
  spent:
    "Er wurde schon verwendet oder ist abgelaufen. Wenn Sie eine neuere Nachricht haben, nehmen Sie deren Link. Bitten Sie sonst den Support um einen neuen.",
  lostAnswer:
    "Die Verbindung brach im falschen Moment ab, wodurch Ihr Link oder Code verbraucht wurde. Bitten Sie den Support um einen neuen.",
  factorTitle: "Bestätigen Sie Ihre Identität",
  factorLead: "Öffnen Sie Ihre Authenticator-App und geben Sie den Code ein, den sie für dieses Konto zeigt.",
  factor: "Authenticator-Code",
  wrongFactor: "Dieser Code ist falsch oder zu alt. Geben Sie den ein, den die App jetzt zeigt.",
  passwordTitle: "Neues Passwort wählen",
  passwordLead: "Für {email}",
  password: "Neues Passwort",
  show: "Eingabe anzeigen",
  setPassword: "Passwort festlegen",
  empty: "Geben Sie ein Passwort ein.",
  short: "Das ist zu kurz. Verwenden Sie mindestens {count} Zeichen.",
  mix: "Es braucht mindestens {kinds}.",
  lower: "einen Kleinbuchstaben",
  upper: "einen Großbuchstaben",
  letter: "einen Buchstaben",
  digit: "eine Ziffer",
  symbol: "ein Sonderzeichen",
  leaked: "Dieses Passwort ist aus einem Datenleck bekannt. Wählen Sie ein anderes.",
  weak: "Dieses Passwort ist zu leicht zu erraten. Wählen Sie ein längeres.",
  same: "Das ist Ihr jetziges Passwort. Wählen Sie ein anderes.",
  long: "Das ist zu lang. Verwenden Sie höchstens 72 Zeichen; Umlaute zählen doppelt.",
  offline: "Die Verbindung ist fehlgeschlagen. Prüfen Sie sie und versuchen Sie es erneut.",
  busy: "Es gab zu viele Versuche. Warten Sie einige Minuten und versuchen Sie es erneut.",
  trouble:
    "Bei uns ist etwas schiefgegangen. Versuchen Sie es gleich noch einmal; wenn es anhält, wenden Sie sich an den Support.",
  stuckTitle: "Das lässt sich hier nicht abschließen",
  stuck: "Diese Seite kann für Ihr Konto kein Passwort festlegen. Wenden Sie sich an den Support.",
  noSignIn: "Diese Seite kann Sie nicht bei Ihrem Konto anmelden. Wenden Sie sich an den Support.",
  blocked:
    "Dieser Browser lässt die Seite Ihre Anmeldung nicht speichern. Ihr Link wurde noch nicht verwendet. Erlauben Sie Cookies für diese Website und versuchen Sie es erneut, oder öffnen Sie den Link aus Ihrer Nachricht in einem anderen Browser.",
  notKept:
    "Dieser Browser hat Ihre Anmeldung nicht gespeichert, und Ihr Link ist nun verbraucht. Bitten Sie den Support um einen neuen und öffnen Sie ihn in einem anderen Browser.",
  ended: "Ihre Zeit auf dieser Seite ist abgelaufen. Bitten Sie den Support um einen neuen Link.",
  doneTitle: "Ihr Passwort ist festgelegt",
  done: "Sie können sich jetzt als {email} mit Ihrem neuen Passwort anmelden.",
  signIn: "Zur Anmeldung",
};
