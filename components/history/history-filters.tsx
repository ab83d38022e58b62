import type { ReactNode } from "react";
import { SearchField } from "@/components/search/search-field";
import { Button, LinkButton } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Select, TextField } from "@/components/ui/field";
import { urlWith } from "@/components/ui/pager";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { ACTION_LABELS, OUTCOMES } from "@/lib/domain/audit-log/event";
import type { Query } from "@/lib/entry/web/page";
import { ExportLink } from "./export-link";

function Choice({
  label,
  name,
  query,
  options,
}: {
  label: string;
  name: string;
  query: Query;
  options: string[][];
}): ReactNode {
  const chosen = query[name];
  const all = !chosen || options.some(([value]) => value === chosen) ? options : [...options, [chosen]];
  return (
    <Select label={label} name={name} defaultValue={chosen}>
      <option value="">Any</option>
      {all.map(([value, text = value]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </Select>
  );
}

/** A plain GET form, so that the filters are the page's URL. */
export function HistoryFilters({ query, staff }: { query: Query; staff: string[] }): ReactNode {
  const narrowed = ["staff", "type", "outcome", "from", "to"].some((name) => query[name]);
  return (
    <form role="search" className="grid grid-cols-1 gap-2">
      <div className="flex flex-wrap items-start gap-x-2">
        <div className="mr-auto max-w-xl grow basis-80">
          <SearchField start={query.q || query.account} />
        </div>
        <div className="mt-2 flex gap-2 sm:mt-6">
          {(narrowed || query.q || query.account) && (
            <LinkButton href={urlWith("/history", { project: query.project })}>Clear</LinkButton>
          )}
          <ExportLink query={query} />
        </div>
      </div>
      <Disclosure title="Filters" open={narrowed}>
        <div className="grid grid-cols-2 items-end gap-3 md:grid-cols-3 xl:grid-cols-6">
          <Choice label="Staff member" name="staff" query={query} options={staff.map((email) => [email])} />
          <Choice
            label="Type"
            name="type"
            query={query}
            options={Object.entries({ ...TYPE_LABELS, ...ACTION_LABELS })}
          />
          <Choice label="Outcome" name="outcome" query={query} options={OUTCOMES.map((outcome) => [outcome])} />
          <TextField label="From" name="from" type="date" defaultValue={query.from} />
          <TextField label="To" name="to" type="date" defaultValue={query.to} />
          <Button type="submit" className="justify-self-start">
            Filter
          </Button>
        </div>
      </Disclosure>
      {query.project && <input type="hidden" name="project" value={query.project} />}
    </form>
  );
}
