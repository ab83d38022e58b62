import type { MessageWords } from "../words";

export const messages: MessageWords = {
  greeting: "Hello,",
  orCode: "If you are asked for a code, enter {{code}}.",
  codeLabel: "If you are asked for a code, enter this one:",
  orUrl: "If the button does not work, copy this link into your browser:",
  help: "Need help? Contact us: {contact}",
  types: {
    magiclink: {
      subject: "Your sign-in link for {{project}}",
      heading: "Your sign-in link",
      purpose: "Use this link to sign in as {{email}}:",
      button: "Sign in",
      otherwise: "If you did not ask for it, you can ignore this message.",
    },
    recovery: {
      subject: "Reset your {{project}} password",
      heading: "Reset your password",
      purpose: "Use this link to choose a new password for {{email}}:",
      button: "Choose a new password",
      otherwise: "If you did not ask for it, you can ignore this message.",
    },
    invite: {
      subject: "You are invited to {{project}}",
      heading: "You are invited",
      purpose: "An account has been created for {{email}}. Use this link to accept the invitation:",
      button: "Accept the invitation",
      otherwise: "If you did not expect it, you can ignore this message.",
    },
    signup: {
      subject: "Confirm your {{project}} account",
      heading: "Confirm your account",
      purpose: "Use this link to confirm your account {{email}}:",
      button: "Confirm my account",
      otherwise: "If you did not ask for it, you can ignore this message.",
    },
    email_change_current: {
      subject: "Confirm your change of email address for {{project}}",
      heading: "Confirm your change of email address",
      purpose: "Use this link to confirm that you want to change your email address from {{email}} to {{new_email}}:",
      button: "Confirm the change",
      otherwise: "If you did not ask for this, do not use it, and tell us.",
    },
    email_change_new: {
      subject: "Confirm your new email address for {{project}}",
      heading: "Confirm your new email address",
      purpose: "Use this link to confirm {{new_email}} as the new address of your account:",
      button: "Confirm this address",
      otherwise: "If you did not ask for it, you can ignore this message.",
    },
  },
  once: "The link works once.",
  within: "The link works once, and expires in {span}.",
  underMinute: "less than a minute",
  advice: {
    also_new_address:
      "This change needs two links: this one, and the one sent to your new address. Nothing changes until you have used both.",
    also_current_address:
      "This change needs two links: this one, and the one sent to your current address. Nothing changes until you have used both.",
    also_same_address:
      "This change needs two links, which come to this address in two messages. Nothing changes until you have used both.",
    perhaps_two:
      "If you get a second message about this change, use the links in both messages. The change may need both.",
    second_factor: "To set the password, you will need your second factor, such as your authenticator app.",
    set_password: "After you sign in, set a new password. Any password that you chose before no longer works.",
    ends_change: "Using this link cancels any change of email address that is in progress.",
    newest_only: "This link replaces the link that you may have been sent before.",
  },
  noticeSubject: "{product}: {heading}",
  notice: [
    "Our staff created a link for your account",
    "At {time} a member of our staff created a link that gives access to your account ({kind}).\n\nIf you asked us for help, you do not need to do anything. If you did not, contact us immediately.",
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
    "Someone told us that you can no longer read this mailbox. At {time} our staff therefore created a link that changes your account’s email address.\n\nIf that was you, you do not need to do anything. If it was not, contact us immediately, so that we can stop the change.",
  ],
};
