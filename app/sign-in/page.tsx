import { Doorway } from "@/components/shell/doorway";
import { CompanyButton } from "@/components/sign-in/company-button";
import { SignInForm } from "@/components/sign-in/sign-in-form";
import { Notice } from "@/components/ui/notice";
import { runtime } from "@/lib/runtime/current";
import { COMPANY_REFUSALS } from "@/lib/staff/company-sign-in";
import { DEMO_PASSWORD, DEMO_STAFF } from "@/lib/staff/demo";
import { passwordsOff } from "@/lib/staff/password-switch";
import { publicPage } from "@/lib/web/page";
import { returnPath } from "@/lib/web/return-path";

export const metadata = { title: "Sign in" };

const REFUSALS = new Map(Object.entries(COMPANY_REFUSALS));

export default publicPage(async (query) => {
  const { config, db } = runtime();
  const [next, companyOnly] = [returnPath(query.next), await passwordsOff(db)];
  return (
    <Doorway title="Staff sign-in">
      {query.error && (
        <Notice kind="stop">
          {REFUSALS.get(query.error) ??
            "The sign-in did not go through. Try again; if it lasts, ask an admin to check the desk’s log."}
        </Notice>
      )}
      {config.oidc && <CompanyButton next={next} only={companyOnly} />}
      {!companyOnly && (
        <SignInForm next={next} demo={config.demo ? { staff: DEMO_STAFF, password: DEMO_PASSWORD } : null} />
      )}
    </Doorway>
  );
});
