import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";

/** Leaves out characters that look alike, because the password may be read out on the phone. */
const ALPHABET = "abcdefghijkmnpqrstuvwxyzACDEFGHJKLMNPQRTUVWXY2345679";

function generatePassword(): string {
  const group = (): string =>
    Array.from(crypto.getRandomValues(new Uint32Array(5)), (random) => ALPHABET[random % ALPHABET.length]).join("");
  const password = [group(), group(), group(), group()].join("-");
  // A project may demand each class of character.
  return [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(password)) ? password : generatePassword();
}

type Props = { error: string | undefined; onGenerate: (password: string) => void } & ComponentProps<"input">;

export function PasswordField({ onGenerate, ...input }: Props): ReactNode {
  const [shown, setShown] = useState(false);
  function generate(): void {
    onGenerate(generatePassword());
    setShown(true);
  }
  return (
    <TextField
      {...input}
      label="Password"
      type={shown ? "text" : "password"}
      autoComplete="new-password"
      mono={shown}
      hint="Not included in the message. Give it to the customer separately."
      beside={
        <>
          <Button onClick={() => setShown(!shown)}>{shown ? "Hide" : "Show"}</Button>
          <Button onClick={generate}>Generate</Button>
        </>
      }
    />
  );
}
