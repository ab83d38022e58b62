export interface SampleAccount {
  /** Fixed, so that the audit log still finds the account after a restart or a reset. */
  id: string;
  email: string;
  label: string;
  fullName: string;
  phone?: string;
  state:
    | "locked out"
    | "confirmed"
    | "unconfirmed"
    | "invited"
    | "banned"
    | "authenticator"
    | "sso"
    | "google"
    | "imported"
    | "forgot"
    | "previewed"
    | "changing";
  description: string;
}

export const SAMPLE_ACCOUNTS: readonly SampleAccount[] = [
  {
    id: "5a3b1e00-0000-4000-8000-000000000012",
    email: "ada@example.com",
    label: "Ada Lovelace",
    fullName: "Ada Lovelace",
    state: "locked out",
    description: "Asked the app for a password reset link and pasted it into Slack. Slack's link preview used it up.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000001",
    email: "confirmed@example.com",
    label: "Confirmed",
    fullName: "Confirmed Customer",
    phone: "12025550147",
    state: "confirmed",
    description: "Has a password, a confirmed email and a phone number.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000002",
    email: "unconfirmed@example.com",
    label: "Unconfirmed",
    fullName: "Unconfirmed Customer",
    state: "unconfirmed",
    description: "Signed up with a password and never confirmed their email.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000003",
    email: "invited@example.com",
    label: "Invited",
    fullName: "Invited Customer",
    state: "invited",
    description: "Was invited and has not accepted the invitation.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000004",
    email: "banned@example.com",
    label: "Banned",
    fullName: "Banned Customer",
    state: "banned",
    description: "Is banned for a year.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000005",
    email: "authenticator@example.com",
    label: "Authenticator",
    fullName: "Authenticator Customer",
    state: "authenticator",
    description: "Signs in with a password and an authenticator app, or with a passkey.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000006",
    email: "sso@example.com",
    label: "SSO",
    fullName: "SSO Customer",
    state: "sso",
    description: "Signs in through a company's SAML provider.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000007",
    email: "google@example.com",
    label: "Google only",
    fullName: "Google Customer",
    state: "google",
    description: "Signs in with Google, and has no password.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000008",
    email: "imported@example.com",
    label: "Imported password",
    fullName: "Imported Customer",
    state: "imported",
    description: "Has a password from another system, which Supabase cannot check.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000009",
    email: "forgot@example.com",
    label: "Asked for a reset",
    fullName: "Forgetful Customer",
    state: "forgot",
    description: "Asked the app for a password reset link, and has not used it.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000010",
    email: "previewed@example.com",
    label: "Link used up",
    fullName: "Slack Customer",
    state: "previewed",
    description: "Pasted their link into Slack. Slack's link preview used it up.",
  },
  {
    id: "5a3b1e00-0000-4000-8000-000000000011",
    email: "changing@example.com",
    label: "Unfinished email change",
    fullName: "Moving Customer",
    state: "changing",
    description: "Has used only one of the two links of an email change.",
  },
];
