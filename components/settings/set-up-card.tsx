import { X } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ProblemAlert } from "@/components/ui/notice";
import type { SetUpStep } from "@/lib/domain/policy/set-up";
import { dismissStepAction } from "@/lib/entry/actions/policy";
import type { Section } from "./policy-sections";
import type { Tab } from "./tabs";

interface Step {
  title: string;
  why: string;
  field?: Parameters<Section["reveal"]>[0];
  tab?: Tab;
  href?: string;
}

const STEPS: Record<SetUpStep, Step> = {
  app_test: { title: "Test a link with your app", why: "Check that links sign customers in.", tab: "app" },
  name: { title: "Enter your product’s name", why: "Emails without it look like phishing.", field: "name" },
  support_contact: {
    title: "Add a support contact",
    why: "Tell customers where to get help.",
    field: "supportContact",
  },
  continue_page: {
    title: "Install the continue page",
    why: "It stops mail scanners from using up links.",
    field: "continuePageUrl",
  },
  passwords: {
    title: "Choose where passwords are set",
    why: "Reset links need a page for the new password.",
    tab: "app",
  },
  lifetime: {
    title: "Enter the link lifetime",
    why: "Emails can then say when a link expires.",
    field: "lifetimeSeconds",
  },
  mail: { title: "Set up mail", why: "Add SMTP_URL (or MAIL_PROVIDER) and MAIL_FROM to .env, then restart Linkdesk." },
  protection: {
    title: "Protect powerful accounts",
    why: "Stop support from signing in to them.",
    field: "protectedMetadata",
  },
  staff: { title: "Add your team", why: "The audit log can then show who did what.", href: "/staff" },
};

const LINK = "text-accent-ink text-left font-medium hover:underline";

export function SetUpCard({
  project,
  left,
  reveal,
  open,
}: { project: string; left: SetUpStep[]; open: (tab: Tab) => void } & Pick<Section, "reveal">): ReactNode {
  const dismiss = useAction(dismissStepAction);
  const router = useRouter();
  return (
    <Card title="Left to set up" dense>
      <ol className="grid grid-cols-1 gap-3">
        {left.map((step) => {
          const { title, why, field, tab, href } = STEPS[step];
          const go = (field && (() => reveal(field))) || (tab && (() => open(tab)));
          return (
            <li key={step} className="flex items-start justify-between gap-2">
              <div className="min-w-0">
                {go && (
                  <button type="button" className={LINK} onClick={go}>
                    {title}
                  </button>
                )}
                {href && (
                  <a className={LINK} href={href}>
                    {title}
                  </a>
                )}
                {!go && !href && <p className="font-medium">{title}</p>}
                <p className="text-soft text-xs">{why}</p>
              </div>
              <Button
                small
                tone="quiet"
                title="Dismiss"
                className="-mr-2"
                onClick={() => void dismiss.run({ project, step }).then(() => router.refresh())}
              >
                <X className="text-soft" />
                <span className="sr-only">Dismiss: {title}</span>
              </Button>
            </li>
          );
        })}
      </ol>
      <ProblemAlert problem={dismiss.problem} />
    </Card>
  );
}
