import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextArea, TextField } from "@/components/ui/field";
import { Menu, MenuItem } from "@/components/ui/menu";
import { LINK_CHOICES, type LinkChoice, TYPE_LABELS } from "@/lib/domain/link/types";
import type { Section } from "./policy-sections";

export function RedirectsSection({ form, field, reveal }: Section): ReactNode {
  const landings = useWatch({ control: form.control, name: "defaultRedirects" }) ?? {};
  const used = LINK_CHOICES.filter((type) => landings[type] !== undefined);
  const unused = LINK_CHOICES.filter((type) => !used.includes(type));
  function remove(type: LinkChoice): void {
    const others = Object.fromEntries(Object.entries(landings).filter(([name]) => name !== type));
    form.unregister(`defaultRedirects.${type}`, { keepDefaultValue: true, keepDirty: true });
    form.setValue("defaultRedirects", others, { shouldDirty: true });
  }
  // Wait for the menu to close, because it then moves the focus back to its button.
  const add = (type: LinkChoice): void => void setTimeout(() => reveal(`defaultRedirects.${type}`));
  const trigger = (
    <Button small>
      <Plus /> Add a landing page
    </Button>
  );
  const menu = unused.length > 0 && (
    <Menu label="Type of link" right trigger={trigger}>
      {unused.map((type) => (
        <MenuItem key={type} onSelect={() => add(type)}>
          {TYPE_LABELS[type]}
        </MenuItem>
      ))}
    </Menu>
  );
  return (
    <>
      <Card title="Where links land" aside={menu}>
        <p className="text-soft">
          {used.length > 0 ? "Other links land" : "Every link lands"} on your app’s start page, unless staff enter a
          redirect. A landing page can be a path in your app, such as /account, or a full URL.
        </p>
        {used.map((type) => (
          <TextField
            key={type}
            label={`${TYPE_LABELS[type]} lands on`}
            inputMode="url"
            {...field(`defaultRedirects.${type}`)}
            beside={
              <Button title="Remove" onClick={() => remove(type)}>
                <X />
                <span className="sr-only">Remove the landing page of {TYPE_LABELS[type]}</span>
              </Button>
            }
          />
        ))}
      </Card>
      <Card title="Presets" quiet>
        <TextArea
          label="Redirect presets"
          mono
          hint="One per line. Staff can choose these next to the Redirect to field."
          {...field("redirectPresets")}
        />
      </Card>
    </>
  );
}
