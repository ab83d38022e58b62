import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";

export interface Arrival {
  kind: "done" | "note" | "stop";
  text: string;
}

export const UNANSWERED: Arrival = {
  kind: "stop",
  text: "The sandbox did not answer. Check that Linkdesk is running.",
};

async function signIn(email: string, password: string): Promise<Arrival> {
  const response = await fetch("/sandbox/auth/v1/token?grant_type=password", {
    method: "POST",
    body: JSON.stringify({ email, password }),
  });
  return response.ok
    ? { kind: "done", text: `You are now signed in as ${email}, with a password.` }
    : { kind: "stop", text: "The sandbox refused this email and password. Check both and try again." };
}

export function PasswordSignIn({ onDone }: { onDone: (arrival: Arrival) => void }): ReactNode {
  return (
    <Form
      onSubmit={async (data) =>
        onDone(await signIn(textOf(data, "email").trim(), textOf(data, "password")).catch(() => UNANSWERED))
      }
    >
      <TextField label="Email" name="email" inputMode="email" />
      <TextField label="Password" name="password" type="password" />
      <Button type="submit" tone="primary">
        Sign in
      </Button>
    </Form>
  );
}
