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
      <p className="font-medium">Choose one of these two fixes, then run the test again.</p>
      <div className={FIX}>
        <h3 className="font-medium">Add the continue page, with no code</h3>
        <p className="text-soft">
          The continue page is one static file that you put in your app’s public folder. It signs the customer in. After
          a password reset or an invitation, it also asks for a new password.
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
          A confirm route is one short file of server code. It passes the link’s token to Supabase and sets the session
          cookie.
        </p>
        <RouteSnippet />
      </div>
    </>
  );
}
