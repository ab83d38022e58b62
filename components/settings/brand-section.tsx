import { type ChangeEvent, type ReactNode, useRef, useState } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { DEFAULT_ACCENT } from "@/lib/domain/messages/brand";
import { parseAccentColour } from "@/lib/domain/policy/brand-fields";
import { PAIRS, type Section } from "./policy-sections";
import { readLogo } from "./read-logo";

function AccentField({ form, field }: Section): ReactNode {
  const typed = parseAccentColour(useWatch({ control: form.control, name: "accentColour" }) ?? "");
  const picker = (
    <input
      type="color"
      aria-label="Pick a colour"
      value={(typed.ok && typed.value) || DEFAULT_ACCENT}
      className="border-edge bg-card h-9 w-11 cursor-pointer rounded-md border p-1"
      onChange={({ target }) => form.setValue("accentColour", target.value, { shouldDirty: true })}
    />
  );
  return (
    <TextField
      label="Accent colour"
      mono
      placeholder={DEFAULT_ACCENT}
      hint="Used for buttons and links. Linkdesk keeps the text readable."
      beside={picker}
      {...field("accentColour")}
    />
  );
}

function LogoField({ form, field }: Section): ReactNode {
  const logo = useWatch({ control: form.control, name: "logo" });
  const chooser = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState<string>();
  function setLogo(dataUrl: string): void {
    setFault(undefined);
    form.setValue("logo", dataUrl, { shouldDirty: true });
  }
  async function choose({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    const read = await readLogo(file);
    // Otherwise choosing the same file again would do nothing.
    target.value = "";
    if (read.ok) setLogo(read.value);
    else setFault(read.problem.message);
  }
  const error = fault ?? field("logo").error;
  return (
    <fieldset className="grid min-w-0 content-start gap-1">
      <legend className="mb-1 font-medium">Logo</legend>
      <Row>
        {logo && (
          <img src={logo} alt="Your logo" className="h-9 max-w-32 rounded-md border bg-white object-contain p-1" />
        )}
        <input
          ref={chooser}
          hidden
          type="file"
          aria-label="Logo file"
          accept="image/*"
          onChange={(event) => void choose(event)}
        />
        <Button onClick={() => chooser.current?.click()}>{logo ? "Change logo" : "Choose a logo"}</Button>
        {logo && (
          <Button tone="quiet" onClick={() => setLogo("")}>
            Remove
          </Button>
        )}
      </Row>
      {error && (
        <p role="alert" className="text-bad">
          {error}
        </p>
      )}
      <p className="text-soft text-xs">Optional. It is shown on white, above the name.</p>
    </fieldset>
  );
}

/** `isNamed` is false while the saved display name is only a host name or an environment's name. */
export function BrandSection({ isNamed, ...section }: Section & { isNamed: boolean }): ReactNode {
  const { field } = section;
  return (
    <Card title="What customers see">
      <p className="text-soft">
        These settings appear in emails and on the continue page. You can preview them on the Messages tab. After a
        change, download and deploy the continue page again.
      </p>
      <div className={PAIRS}>
        <TextField
          label="Display name"
          hint={isNamed ? "Your product’s name." : "Enter your product’s name. Until then, customers see no name."}
          {...field("name")}
        />
        <TextField
          label="Support contact"
          placeholder="help@example.com"
          hint="An email or a URL where customers can ask for help."
          {...field("supportContact")}
        />
        <AccentField {...section} />
        <LogoField {...section} />
      </div>
    </Card>
  );
}
