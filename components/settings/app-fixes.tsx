import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import { Select } from "@/components/ui/field";
import { ROUTE_SNIPPETS } from "@/lib/domain/app-test/route-snippets";
import type { Section } from "./policy-sections";
import { startContinuePage } from "./start-continue-page";

const FIX = "grid grid-cols-1 gap-2 rounded-lg border p-3";

function RouteSnippet(): ReactNode {
  const [framework, setFramework] = useState(ROUTE_SNIPPETS[0]?.framework);
  const snippet = ROUTE_SNIPPETS.find((each) => each.framework === framework);
  return (
    <Disclosure title="Show the code">
      <Select label="Framework" value={framework} onChange={({ target }) => setFramework(target.value)}>
        {ROUTE_SNIPPETS.map((each) => (
          <option key={each.framework}>{each.framework}</option>
        ))}
      </Select>
      {snippet && (
        <>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <p className="wrap-anywhere">
              Save it as <code className="font-mono text-[13px]">{snippet.file}</code>
            </p>
            <CopyButton small text={snippet.code}>
              Copy code
            </CopyButton>
          </div>
          <RawText>{snippet.code}</RawText>
        </>
      )}
    </Disclosure>
  );
}

/** For an app that has no route for these links. */
export function AppFixes(section: Pick<Section, "form" | "reveal">): ReactNode {
  return (
    <>
      <p className="font-medium">Either of these fixes it. Test again afterwards.</p>
      <div className={FIX}>
        <h3 className="font-medium">Add the continue page, with no code</h3>
        <p className="text-soft">
          It is one static file for your app’s public folder. It signs the customer in, and asks for the new password
          after a reset or an invitation.
        </p>
        <Row>
          <Button onClick={() => startContinuePage(section, ["pageSignsIn", "pageSetsPasswords"])}>
            Set up the continue page
          </Button>
        </Row>
      </div>
      <div className={FIX}>
        <h3 className="font-medium">Add a confirm route to your app</h3>
        <p className="text-soft">
          It is one short file, which passes the link’s token to Supabase and sets the cookie.
        </p>
        <RouteSnippet />
      </div>
    </>
  );
}
