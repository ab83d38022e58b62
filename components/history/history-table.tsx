import type { ReactNode } from "react";
import { Small, Table } from "@/components/ui/table";
import { describeEvent } from "@/lib/domain/audit-log/describe";
import type { EventRow } from "@/lib/domain/audit-log/event";
import { OutcomeBadge } from "./outcome-badge";

interface Props {
  events: EventRow[];
  /** The status of the link that each event made, keyed by the event's `seq`. */
  uses: Record<number, string>;
}

export function HistoryTable({ events, uses }: Props): ReactNode {
  const rows = events.map((event) => {
    const { sentence, more, about } = describeEvent(event);
    return {
      key: event.seq,
      cells: [
        <span key="at" className="whitespace-nowrap">
          {new Date(event.at).toISOString().slice(0, 19).replace("T", " ")}
          <Small>{[`#${event.seq}`, event.project, event.ip].filter(Boolean).join(" · ")}</Small>
        </span>,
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
      empty="No event matches. Search finds whole words and addresses."
    />
  );
}
