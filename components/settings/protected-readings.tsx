import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Policy } from "@/lib/domain/policy/policy";
import { readingsOf } from "@/lib/domain/policy/readings";

export function ProtectedReadings({ saved }: { saved: Policy }): ReactNode {
  const { understood, faults } = readingsOf(saved);
  return (
    <>
      {faults.map((fault) => (
        <Notice key={fault} kind="note">
          {fault}
        </Notice>
      ))}
      {understood.length > 0 && (
        <div className="bg-well rounded-lg px-3 py-2.5">
          <p className="font-medium">With the saved rules, an account is protected if any of these is true:</p>
          <ul aria-label="Saved rules" tabIndex={0} className="max-h-24 list-disc overflow-y-auto pl-5 wrap-anywhere">
            {understood.map((words) => (
              <li key={words}>{words}</li>
            ))}
          </ul>
        </div>
      )}
    </>
  );
}
