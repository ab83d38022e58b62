import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { HandedLink } from "@/lib/domain/views/made-links";

export function CodeOnly({ link, code, leave }: { link: HandedLink; code: string; leave: () => void }): ReactNode {
  return (
    <div className="bg-well grid justify-items-center gap-2 rounded-lg p-4 text-center">
      <p className="font-mono text-4xl font-semibold tracking-widest">{code.replace(/\d{3}(?=\d\d)/g, "$& ")}</p>
      <p className="text-soft wrap-anywhere">
        {link.codePage ? (
          <>
            Read this code out. The customer goes to{" "}
            <strong className="text-ink">{link.codePage.replace(/^https:\/\//, "")}</strong>, enters the code and the
            email {link.codeAddress}, and chooses a password.
          </>
        ) : (
          `Read this code out. The customer enters it in the app, with the email ${link.codeAddress}.`
        )}
      </p>
      <Button small autoFocus onClick={leave}>
        Show the link too
      </Button>
    </div>
  );
}
