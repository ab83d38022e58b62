"use client";

import type { MouseEvent, ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { urlWith } from "@/components/ui/pager";
import { filtersSchema } from "@/lib/domain/audit-log/filters";
import type { Query } from "@/lib/entry/web/page";

const exportOf = (query: Query): string =>
  urlWith("/api/history/export", { ...query, before: undefined, project: undefined });

/**
 * Exports with the form's current values. Otherwise a filter that was typed but not applied would export the whole
 * audit log.
 */
export function ExportLink({ query }: { query: Query }): ReactNode {
  function followForm(event: MouseEvent<HTMLAnchorElement>): void {
    const form = event.currentTarget.closest("form");
    if (!form) return;
    const typed = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
    if (filtersSchema.safeParse(typed).success) return void (event.currentTarget.href = exportOf(typed));
    // If a filter is invalid, the History page explains why.
    event.preventDefault();
    form.requestSubmit();
  }
  return (
    <LinkButton href={exportOf(query)} onClick={followForm}>
      Export CSV
    </LinkButton>
  );
}
