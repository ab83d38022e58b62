import type { MessageWords, PageWords } from "./words";

export const messages: MessageWords = {
  greeting: "Bonjour,",
  orCode: "Si un code vous est demandé, saisissez {{code}}.",
  types: {
    magiclink: [
      "Votre lien de connexion",
      "Utilisez ce lien pour vous connecter en tant que {{email}} :",
      "Si vous ne l’avez pas demandé, vous pouvez ignorer ce message.",
    ],
    recovery: [
      "Réinitialisez votre mot de passe",
      "Utilisez ce lien pour choisir un nouveau mot de passe pour {{email}} :",
      "Si vous ne l’avez pas demandé, vous pouvez ignorer ce message.",
    ],
    invite: [
      "Vous avez reçu une invitation",
      "Un compte vous attend pour {{email}}. Utilisez ce lien pour accepter l’invitation :",
      "Si vous n’attendiez pas cette invitation, vous pouvez ignorer ce message.",
    ],
    signup: [
      "Confirmez votre compte",
      "Utilisez ce lien pour confirmer votre compte {{email}} :",
      "Si vous ne l’avez pas demandé, vous pouvez ignorer ce message.",
    ],
    email_change_current: [
      "Confirmez votre changement d’adresse e-mail",
      "Utilisez ce lien pour accepter que votre compte passe de {{email}} à {{new_email}} :",
      "Si vous n’avez pas demandé ce changement, ne l’utilisez pas et prévenez-nous.",
    ],
    email_change_new: [
      "Confirmez votre nouvelle adresse e-mail",
      "Utilisez ce lien pour confirmer {{new_email}} comme nouvelle adresse de votre compte :",
      "Si vous ne l’avez pas demandé, vous pouvez ignorer ce message.",
    ],
  },
  once: "Le lien ne fonctionne qu’une fois.",
  within: "Le lien ne fonctionne qu’une fois et reste valable {span}.",
  underMinute: "moins d’une minute",
  advice: {
    also_new_address:
      "Ce changement demande deux liens : celui-ci et celui envoyé à votre nouvelle adresse. Rien ne change tant que vous n’avez pas utilisé les deux.",
    also_current_address:
      "Ce changement demande deux liens : celui-ci et celui envoyé à votre adresse actuelle. Rien ne change tant que vous n’avez pas utilisé les deux.",
    also_same_address:
      "Ce changement demande deux liens, qui arrivent à cette adresse dans deux messages. Rien ne change tant que vous n’avez pas utilisé les deux.",
    perhaps_two:
      "Si vous recevez un second message sur ce changement, utilisez les deux liens : ils peuvent être nécessaires tous les deux.",
    second_factor:
      "Gardez à portée de main votre second facteur, par exemple votre application d’authentification : il est nécessaire pour définir le mot de passe.",
    set_password:
      "Après la connexion, définissez un nouveau mot de passe : celui que vous aviez choisi ne fonctionne plus.",
    ends_change: "L’utiliser annule tout changement d’adresse e-mail en cours.",
    newest_only: "Il remplace le lien que vous avez pu recevoir auparavant.",
  },
  notice: [
    "Notre équipe a créé un lien pour votre compte",
    "Le {time}, un membre de notre équipe a créé un lien qui ouvre votre compte ({kind}).\n\nSi vous nous avez demandé de l’aide, vous n’avez rien à faire. Sinon, prévenez-nous immédiatement.",
  ],
  kinds: {
    magiclink: "Lien de connexion",
    recovery: "Réinitialisation du mot de passe",
    invite: "Invitation",
    signup: "Inscription",
    email_change: "Changement d’adresse e-mail",
  },
  lostMailbox: [
    "Votre compte va passer à une autre adresse e-mail",
    "On nous a indiqué que vous ne pouvez plus lire cette boîte. Le {time}, notre équipe a donc créé un lien qui transfère votre compte vers une autre adresse.\n\nSi c’était vous, vous n’avez rien à faire. Sinon, prévenez-nous immédiatement pour que nous puissions l’empêcher.",
  ],
};

export const page: PageWords = {
  magiclink: "Connectez-vous",
  recovery: "Réinitialisez votre mot de passe",
  invite: "Acceptez votre invitation",
  signup: "Confirmez votre compte",
  email_change: "Confirmez votre changement d’adresse",
  ready: "Votre lien ne fonctionne qu’une fois. Appuyez sur le bouton quand vous le souhaitez.",
  continue: "Continuer",
  cutTitle: "Ce lien est incomplet",
  cut: "Il a été tronqué, ou la page a été rechargée. Rouvrez le lien de votre message, ou copiez-le en entier dans la barre d’adresse.",
  useCode: "Saisir plutôt un code",
  codeTitle: "Saisissez votre code",
  codeLead:
    "Utilisez le code de votre message, ou celui que l’assistance vous a donné. Si vous avez un lien, rouvrez-le plutôt.",
  email: "E-mail",
  code: "Code",
  badEmail: "Saisissez l’adresse e-mail de votre compte.",
  badCode: "Saisissez le code. Il compte de 6 à 10 chiffres.",
  wrongCode:
    "Ce code est incorrect, déjà utilisé ou expiré. Vérifiez l’adresse et le code, ou demandez-en un nouveau à l’assistance.",
  spentTitle: "Ce lien ne fonctionne plus",
  spent:
    "Il a déjà été utilisé ou a expiré. Si vous avez un message plus récent, utilisez son lien. Sinon, demandez-en un nouveau à l’assistance.",
  lostAnswer:
    "La connexion a été coupée au mauvais moment, ce qui a consommé votre lien ou votre code. Demandez-en un nouveau à l’assistance.",
  factorTitle: "Confirmez votre identité",
  factorLead: "Ouvrez votre application d’authentification et saisissez le code qu’elle affiche pour ce compte.",
  factor: "Code d’authentification",
  wrongFactor: "Ce code est incorrect ou trop ancien. Saisissez celui que l’application affiche maintenant.",
  passwordTitle: "Choisissez un nouveau mot de passe",
  passwordLead: "Pour {email}",
  password: "Nouveau mot de passe",
  show: "Afficher ma saisie",
  setPassword: "Définir le mot de passe",
  empty: "Saisissez un mot de passe.",
  short: "Il est trop court. Utilisez au moins {count} caractères.",
  mix: "Il doit contenir au moins {kinds}.",
  lower: "une minuscule",
  upper: "une majuscule",
  letter: "une lettre",
  digit: "un chiffre",
  symbol: "un symbole",
  leaked: "Ce mot de passe figure dans une fuite de données. Choisissez-en un autre.",
  weak: "Ce mot de passe est trop facile à deviner. Choisissez-en un plus long.",
  same: "C’est votre mot de passe actuel. Choisissez-en un autre.",
  long: "Il est trop long. Utilisez au plus 72 caractères ; les lettres accentuées comptent double.",
  offline: "La connexion a échoué. Vérifiez-la et réessayez.",
  busy: "Il y a eu trop de tentatives. Attendez quelques minutes et réessayez.",
  trouble: "Un problème est survenu de notre côté. Réessayez dans un instant ; s’il persiste, prévenez l’assistance.",
  stuckTitle: "Nous ne pouvons pas terminer ici",
  stuck: "Cette page ne peut pas définir de mot de passe pour votre compte. Contactez l’assistance.",
  noSignIn: "Cette page ne peut pas vous connecter à votre compte. Contactez l’assistance.",
  blocked:
    "Ce navigateur empêche la page d’enregistrer votre connexion. Votre lien n’a pas été utilisé. Autorisez les cookies pour ce site et réessayez, ou ouvrez le lien de votre message dans un autre navigateur.",
  notKept:
    "Ce navigateur n’a pas enregistré votre connexion, et votre lien est maintenant utilisé. Demandez-en un nouveau à l’assistance et ouvrez-le dans un autre navigateur.",
  ended: "Votre délai sur cette page est écoulé. Demandez un nouveau lien à l’assistance.",
  doneTitle: "Votre mot de passe est défini",
  done: "Vous pouvez maintenant vous connecter en tant que {email} avec votre nouveau mot de passe.",
  signIn: "Aller à la connexion",
};
