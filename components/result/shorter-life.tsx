import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";

export const CODE_ONLY_MINUTES = 10;

export function ShorterLife({ shorten }: { shorten: (minutes: number) => Promise<void> }): ReactNode {
  return (
    <Disclosure title="Shorter life">
      <Form onSubmit={(data) => shorten(Number(textOf(data, "minutes")))}>
        <TextField
          label="Minutes from now"
          name="minutes"
          inputMode="numeric"
          defaultValue={CODE_ONLY_MINUTES}
          hint="The desk revokes the link then, provided that it is running."
          beside={<Button type="submit">Shorten</Button>}
        />
      </Form>
    </Disclosure>
  );
}
