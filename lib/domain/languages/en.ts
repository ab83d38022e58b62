import type { MessageWords, PageWords } from "./words";

export const messages: MessageWords = {
  greeting: "Hello,",
  orCode: "If you are asked for a code, enter {{code}}.",
  types: {
    magiclink: [
      "Your sign-in link",
      "Use this link to sign in as {{email}}:",
      "If you did not ask for it, you can ignore this message.",
    ],
    recovery: [
      "Reset your password",
      "Use this link to choose a new password for {{email}}:",
      "If you did not ask for it, you can ignore this message.",
    ],
    invite: [
      "You are invited",
      "An account is waiting for you as {{email}}. Use this link to accept the invitation:",
      "If you did not expect it, you can ignore this message.",
    ],
    signup: [
      "Confirm your account",
      "Use this link to confirm your account {{email}}:",
      "If you did not ask for it, you can ignore this message.",
    ],
    email_change_current: [
      "Confirm your change of email address",
      "Use this link to agree that your account moves from {{email}} to {{new_email}}:",
      "If you did not ask for this, do not use it, and tell us.",
    ],
    email_change_new: [
      "Confirm your new email address",
      "Use this link to confirm {{new_email}} as the new address of your account:",
      "If you did not ask for it, you can ignore this message.",
    ],
  },
  once: "It works once.",
  within: "It works once, within {span}.",
  underMinute: "less than a minute",
  advice: {
    also_new_address:
      "This change needs two links: this one, and the one sent to your new address. Nothing changes until you have used both.",
    also_current_address:
      "This change needs two links: this one, and the one sent to your current address. Nothing changes until you have used both.",
    also_same_address:
      "This change needs two links, which come to this address in two messages. Nothing changes until you have used both.",
    perhaps_two: "If you get a second message about this change, use both links: it may need the two.",
    second_factor: "Have your second factor, such as your authenticator app, at hand: you need it to set the password.",
    set_password: "Once you are in, set a new password: any that you chose before no longer works.",
    ends_change: "Using it cancels any change of email address that is under way.",
    newest_only: "It replaces the link that you may have been sent before.",
  },
  notice: [
    "Our staff made a link for your account",
    "At {time} a member of our staff made a link that opens your account ({kind}).\n\nIf you asked us for help, there is nothing to do. If you did not, tell us at once.",
  ],
  kinds: {
    magiclink: "Sign-in link",
    recovery: "Password reset",
    invite: "Invitation",
    signup: "Sign-up",
    email_change: "Email change",
  },
  lostMailbox: [
    "Your account is moving to another email address",
    "Someone told us that you can no longer read this mailbox. At {time} our staff therefore made a link that moves your account to another address.\n\nIf that was you, there is nothing to do. If it was not, tell us at once, so that we can stop it.",
  ],
};

export const page: PageWords = {
  magiclink: "Sign in",
  recovery: "Reset your password",
  invite: "Accept your invitation",
  signup: "Confirm your account",
  email_change: "Confirm your email change",
  ready: "Your link works once. Press the button when you are ready.",
  continue: "Continue",
  cutTitle: "This link is incomplete",
  cut: "It was cut short, or this page was reloaded. Open the link from your message again, or copy all of it into the address bar.",
  useCode: "Enter a code instead",
  codeTitle: "Enter your code",
  codeLead:
    "Use the code from your message, or the one that support gave you. If you have a link, open that again instead.",
  email: "Email",
  code: "Code",
  badEmail: "Enter the email address of your account.",
  badCode: "Enter the code. It has 6 to 10 digits.",
  wrongCode: "That code is wrong, used or expired. Check the address and the code, or ask support for a new one.",
  spentTitle: "This link no longer works",
  spent:
    "It has been used or has expired. If you have a newer message, use its link. Otherwise ask support for a new one.",
  lostAnswer: "The connection broke at the wrong moment, which used up your link or code. Ask support for a new one.",
  factorTitle: "Confirm that it is you",
  factorLead: "Open your authenticator app, and enter the code that it shows for this account.",
  factor: "Authenticator code",
  wrongFactor: "That code is wrong or too old. Enter the one that the app shows now.",
  passwordTitle: "Choose a new password",
  passwordLead: "For {email}",
  password: "New password",
  show: "Show what I type",
  setPassword: "Set password",
  empty: "Enter a password.",
  short: "That is too short. Use at least {count} characters.",
  mix: "It needs at least {kinds}.",
  lower: "a small letter",
  upper: "a capital letter",
  letter: "a letter",
  digit: "a digit",
  symbol: "a symbol",
  leaked: "That password is known from a data leak. Choose another.",
  weak: "That password is too easy to guess. Choose a longer one.",
  same: "That is the password that you have now. Choose a different one.",
  long: "That is too long. Use at most 72 characters; accented ones count double.",
  offline: "The connection failed. Check it, and try again.",
  busy: "There were too many tries. Wait a few minutes, and try again.",
  trouble: "Something went wrong on our side. Try again in a moment; if it lasts, tell support.",
  stuckTitle: "We cannot finish this here",
  stuck: "This page cannot set a password for your account. Ask support for help.",
  noSignIn: "This page cannot sign you in to your account. Ask support for help.",
  blocked:
    "This browser does not let the page save your sign-in. Your link has not been used. Allow cookies for this site and try again, or open the link from your message in another browser.",
  notKept:
    "This browser did not save your sign-in, and your link is now used up. Ask support for a new one, and open it in another browser.",
  ended: "Your time on this page has run out. Ask support for a new link.",
  doneTitle: "Your password is set",
  done: "You can now sign in as {email} with your new password.",
  signIn: "Go to sign-in",
};
