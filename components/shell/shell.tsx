import type { ReactNode } from "react";
import { WaitingCount } from "@/components/approvals/waiting-count";
import { Queries } from "@/components/data/queries";
import { STACK } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Subject } from "@/lib/domain/policy/check";
import { may, type Permission } from "@/lib/domain/staff/roles";
import type { Frame } from "@/lib/domain/views/frame";
import type { ProjectLabel } from "@/lib/domain/views/project";
import { FailedChecksNotice } from "./failed-checks-notice";
import { Logo } from "./logo";
import { StaffMenu } from "./staff-menu";

const PAGES: [path: string, name: string, permission: Permission][] = [
  ["/", "Desk", "links.make"],
  ["/links", "Links", "accounts.find"],
  ["/approvals", "Approvals", "approvals.answer"],
  ["/bulk", "Bulk", "bulk.run"],
  ["/history", "History", "history.read"],
  ["/playground", "Playground", "playground.use"],
  ["/staff", "Staff", "staff.manage"],
  ["/settings", "Settings", "policy.edit"],
];

export interface Place {
  path: string;
  title: string;
}

interface Props extends Place {
  frame: Frame;
  project?: ProjectLabel;
  faults?: Subject[];
  switcher?: ReactNode;
  children: ReactNode;
}

export function Shell({ frame, path, title, project, faults = [], switcher, children }: Props): ReactNode {
  const { email, role, demo, projectId, auditLogBreak, unsafeScripts } = frame;
  const query = projectId ? `?project=${encodeURIComponent(projectId)}` : "";
  // A break in the audit log is always shown on History, and for a week on every other page.
  const showsBreak = auditLogBreak && (auditLogBreak.recent || path === "/history");
  return (
    <Queries>
      <header className={`bg-card border-b ${project?.production ? "border-t-bad border-t-4" : ""}`}>
        {demo && (
          <p className="bg-accent-wash text-accent-ink px-4 py-1.5 text-center text-xs">
            This is a demo with sample accounts. To connect your own Supabase project, set SUPABASE_URL and
            SUPABASE_SERVICE_ROLE_KEY.
          </p>
        )}
        <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2">
          <Logo compact />
          <div className="min-w-0 flex-1 basis-0">{<div className="w-fit max-w-full">{switcher}</div>}</div>
          <nav aria-label="Pages" className="flex flex-wrap gap-0.5 max-lg:order-last max-lg:-ml-2 max-lg:w-full">
            {PAGES.filter(([, , permission]) => may(role, permission)).map(([href, name]) => (
              <a
                key={href}
                href={href + query}
                aria-current={href === path ? "page" : undefined}
                className="text-soft hover:text-ink aria-[current]:bg-well aria-[current]:text-ink rounded-md px-2 py-1.5 font-medium sm:px-2.5"
              >
                {name}
                {href === "/approvals" && <WaitingCount start={frame.waiting} />}
              </a>
            ))}
          </nav>
          <StaffMenu email={email} role={role} />
        </div>
      </header>
      <main className={`mx-auto max-w-6xl px-4 py-5 ${STACK}`}>
        <h1 className={path === "/" ? "sr-only" : "text-lg font-semibold tracking-tight"}>{title}</h1>
        {showsBreak && <Notice kind="stop">{auditLogBreak.message}</Notice>}
        <FailedChecksNotice project={project?.id} faults={faults} unsafeScripts={unsafeScripts} />
        {children}
      </main>
    </Queries>
  );
}
