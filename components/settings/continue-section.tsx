import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { Disclosure } from "@/components/ui/disclosure";
import { Checkbox, Select, TextField } from "@/components/ui/field";
import { PAIRS, type Section } from "./policy-sections";

interface Props extends Section {
  project: string;
  destination: string;
  /** What an app's content security policy must allow. */
  pagePolicy: string;
}

export function ContinueSection({ form, field, project, destination, pagePolicy }: Props): ReactNode {
  const setsPasswords = useWatch({ control: form.control, name: "pageSetsPasswords" });
  const signsIn = useWatch({ control: form.control, name: "pageSignsIn" });
  const key = field("publishableKey");
  const signIn = field("signInUrl");
  const sessionKey = field("sessionKey");
  // The file contains the saved settings, so a download now would not have the unsaved changes.
  const download = form.formState.isDirty ? (
    <p className="text-soft">Save to download the page.</p>
  ) : (
    <LinkButton small href={`/api/continue-page?project=${project}`}>
      Download continue page
    </LinkButton>
  );
  return (
    <Card title="Continue page" aside={download}>
      <p className="text-soft wrap-anywhere">
        Mail scanners and chat previews can use up a link by opening it before the customer does. The continue page
        prevents this by waiting for the customer to click a button. It then leads to {destination}.
      </p>
      <TextField
        label="Continue page URL"
        inputMode="url"
        hint="Such as https://app.example.com/auth/continue.html. Save, download the page and deploy it there. Its check fails until then."
        {...field("continuePageUrl")}
      />
      <div className={PAIRS}>
        <Checkbox
          label="Continue page sets passwords"
          hint="After a reset or an invitation, this page asks for the new password. Your app needs no password page."
          {...form.register("pageSetsPasswords")}
        />
        <Checkbox
          label="Continue page signs people in"
          hint="The page stores the session, so your app needs no confirm route. The page must be on your app’s origin."
          {...form.register("pageSignsIn")}
        />
      </div>
      <div hidden={!setsPasswords && !signsIn && !key.error && !signIn.error} className={PAIRS}>
        <TextField
          label="Publishable key"
          mono
          hint="The anon key also works. Required, unless you host GoTrue without Supabase’s gateway."
          {...key}
        />
        <div hidden={!setsPasswords && !signIn.error}>
          <TextField
            label="App’s sign-in page"
            inputMode="url"
            hint="Customers get a link to this page after they set a password. The default is the Site URL."
            {...signIn}
          />
        </div>
      </div>
      <div hidden={!signsIn && !sessionKey.error} className={PAIRS}>
        <Select label="Where the app keeps its session" {...field("sessionStore")}>
          <option value="cookie">Cookie (@supabase/ssr)</option>
          <option value="localStorage">Local storage (supabase-js alone)</option>
        </Select>
        <TextField
          label="Session key"
          mono
          hint="Fill this in only if your app sets its own cookie name or storageKey. The default is Supabase’s sb-…-auth-token."
          {...sessionKey}
        />
      </div>
      <Disclosure title="How to install the page">
        <ol className="text-soft list-decimal pl-5">
          <li>Fill in the fields above, and save.</li>
          <li>
            Download the page, and deploy it at the URL that you entered. In many frameworks, the file goes in
            public/auth/continue.html. If your app has a service worker, exclude that path from it.
          </li>
          <li>Test a link on the App tab. Whenever you change these settings, download and deploy the page again.</li>
        </ol>
        <p className="text-soft">
          If your app has a content security policy, it must allow the page’s script and style.
        </p>
        <CopyField label="Allow for this file" value={pagePolicy} button="Copy" />
      </Disclosure>
    </Card>
  );
}
