import type { ReactNode } from "react";
import type { FieldPath, UseFormRegisterReturn, UseFormReturn } from "react-hook-form";
import { Card } from "@/components/ui/card";
import { Checkbox, TextArea, TextField } from "@/components/ui/field";
import { LINK_TYPES, TYPE_LABELS } from "@/lib/domain/link/types";
import type { Policy } from "@/lib/domain/policy/policy";
import type { PolicyForm } from "@/lib/domain/policy/policy-schema";
import { ProtectedReadings } from "./protected-readings";

export interface Section {
  form: UseFormReturn<PolicyForm>;
  field: (name: FieldPath<PolicyForm>) => UseFormRegisterReturn & { error: string | undefined };
  /** Opens the field's tab and gives it the focus. */
  reveal: (name: FieldPath<PolicyForm>) => void;
}

export const PAIRS = "grid grid-cols-1 gap-4 sm:grid-cols-2";

export function ProjectSection({ form, field, authUrl }: Section & { authUrl: string }): ReactNode {
  return (
    <Card title="Project">
      <p className="text-soft wrap-anywhere">Linkdesk calls Supabase Auth at {authUrl}.</p>
      <TextField
        label="Link lifetime in seconds or words"
        hint="Copy Supabase’s “Email OTP expiration”, such as 3600 or 1 hour. Without this value, Linkdesk cannot show when a link expires."
        {...field("lifetimeSeconds")}
      />
      <Checkbox
        label="Production"
        hint="Marks the project in red, requires a reason for each link, and blocks the QA role and the playground."
        {...form.register("production")}
      />
    </Card>
  );
}

export function AccessSection({ form, field, saved }: Section & { saved: Policy }): ReactNode {
  return (
    <Card title="What support and QA may do">
      <fieldset>
        <legend className="text-soft mb-1">
          Choose the link types that support and QA can generate. If they could complete an email change without access
          to the account’s current mailbox, an admin must also approve it.
        </legend>
        <div className="grid grid-cols-1 gap-x-4 sm:grid-cols-2">
          {LINK_TYPES.map((type) => (
            <Checkbox key={type} label={TYPE_LABELS[type]} value={type} {...form.register("supportTypes")} />
          ))}
        </div>
      </fieldset>
      <p className="text-soft">
        Only admins can act on protected accounts. Accounts with a staff member’s email are always protected.
      </p>
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-3">
        <TextArea
          label="Protected addresses"
          mono
          hint="One per line. Also covers +tag variants."
          {...field("protectedAddresses")}
        />
        <TextArea
          label="Protected domains"
          mono
          hint="One per line. Also covers subdomains."
          {...field("protectedDomains")}
        />
        <TextArea
          label="Protected app metadata"
          mono
          hint="One per line, such as role=admin, or paste JSON."
          {...field("protectedMetadata")}
        />
      </div>
      <ProtectedReadings saved={saved} />
      <Checkbox
        label="Admins need approval too"
        hint="A second admin must approve actions on protected accounts, email changes, restoring access, and any change that makes these settings less strict."
        {...field("adminsNeedApproval")}
      />
    </Card>
  );
}

export function LinksSection({ field }: Section): ReactNode {
  return (
    <Card title="Where links point">
      <TextField
        label="Public auth URL"
        inputMode="url"
        hint="Needed only if a self-hosted server puts an internal host name in its links. Enter the URL that customers can reach, such as https://api.example.com/auth/v1."
        {...field("publicAuthUrl")}
      />
      <TextField
        label="Confirm route"
        inputMode="url"
        hint="The route in a server-rendered app that verifies a link’s token. The test on the App tab can find it for you. You can also paste the link from your Supabase email template, such as {{ .SiteURL }}/auth/confirm?token_hash={{ .TokenHash }}&type=email&next=/."
        {...field("confirmRoute")}
      />
    </Card>
  );
}

export function MailSection({ form, canMail }: Section & { canMail: boolean }): ReactNode {
  return (
    <Card title="Mail">
      {!canMail && (
        <p className="text-soft">
          These options need a way to send email. Set SMTP_URL or MAIL_PROVIDER, which also gives staff a Send email
          button.
        </p>
      )}
      <Checkbox
        label="Support and QA may send links but never see them"
        hint="This also stops them from generating sign-up links, because they would know the password."
        {...form.register("sendOnly")}
      />
      <Checkbox
        label="Tell the owner when staff take a link for their account"
        hint="The email to the owner does not contain the link."
        {...form.register("notifyOwner")}
      />
    </Card>
  );
}
