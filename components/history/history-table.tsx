import type { ReactNode } from "react";
import { Small, Table } from "@/components/ui/table";
import { describeEvent } from "@/lib/domain/audit-log/describe";
import type { EventRow } from "@/lib/domain/audit-log/event";
import { OutcomeBadge } from "./outcome-badge";

interface Props {
  events: EventRow[];
  /** The status of the link that each event made, keyed by the event's `seq`. */
  uses: Record<number, string>;
  /** Display names by project id. A project that has been removed has none, and is shown by its id. */
  projectNames: Map<string, string>;
}

export function HistoryTable({ events, uses, projectNames }: Props): ReactNode {
  const rows = events.map((event) => {
    const { sentence, more, about } = describeEvent(event);
    const project = event.project && (projectNames.get(event.project) ?? event.project);
    return {
      key: event.seq,
      cells: [
        <div key="at" className="md:w-52">
          {new Date(event.at).toISOString().slice(0, 19).replace("T", " ")}
          <Small>{[`#${event.seq}`, project, event.ip].filter(Boolean).join(" · ")}</Small>
        </div>,
        <>
          {sentence}
          {more.map((line) => (
            <Small key={line}>{line}</Small>
          ))}
          <Small>{uses[event.seq]}</Small>
          <Small>{about}</Small>
        </>,
        event.reason && <bdi className="block md:w-48">{event.reason}</bdi>,
        <OutcomeBadge key="outcome" outcome={event.outcome} />,
      ],
    };
  });
  return (
    <Table
      label="Events"
      columns={["Time (UTC)", "Event", "Reason", "Outcome"]}
      rows={rows}
      empty="No event matches. Search for a whole word or a whole email address."
    />
  );
}
