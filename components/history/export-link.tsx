"use client";

import type { MouseEvent, ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { urlWith } from "@/components/ui/pager";
import { filtersSchema } from "@/lib/domain/audit-log/filters";
import type { Query } from "@/lib/entry/web/page";

const exportOf = (query: Query): string =>
  urlWith("/api/history/export", { ...query, before: undefined, project: undefined });

/** Exports what the form around it says now, so that a filter typed but not applied cannot yield the whole record. */
export function ExportLink({ query }: { query: Query }): ReactNode {
  function followForm(event: MouseEvent<HTMLAnchorElement>): void {
    const form = event.currentTarget.closest("form");
    if (!form) return;
    const typed = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
    if (filtersSchema.safeParse(typed).success) return void (event.currentTarget.href = exportOf(typed));
    // The page says what is wrong with a filter.
    event.preventDefault();
    form.requestSubmit();
  }
  return (
    <LinkButton href={exportOf(query)} onClick={followForm}>
      Export CSV
    </LinkButton>
  );
}
