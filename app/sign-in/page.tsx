import { Doorway } from "@/components/shell/doorway";
import { SignInForm } from "@/components/sign-in/sign-in-form";
import { runtime } from "@/lib/runtime/current";
import { DEMO_PASSWORD, DEMO_STAFF } from "@/lib/staff/demo";
import { publicPage } from "@/lib/web/page";
import { returnPath } from "@/lib/web/return-path";

export const metadata = { title: "Sign in" };

export default publicPage(({ next }) => (
  <Doorway title="Staff sign-in">
    <SignInForm
      next={returnPath(next)}
      demo={runtime().config.demo ? { staff: DEMO_STAFF, password: DEMO_PASSWORD } : null}
    />
  </Doorway>
));
