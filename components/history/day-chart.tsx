import type { ReactNode } from "react";
import { counted } from "@/lib/domain/text/time";
import type { Overview } from "@/lib/domain/views/overview";

const STEP = 10;
const BAR = 7;
const HEIGHT = 64;

const dayName = (date: string): string =>
  new Date(date).toLocaleDateString("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

export const dayInWords = ({ date, links, stops }: Overview["days"][number]): string =>
  `${dayName(date)}: ${counted(links, "link")}, ${counted(stops, "stop")}`;

/** Each bar stacks the day's stops on top of its links. The same figures are shown beside the chart as text. */
export function DayChart({ days }: Pick<Overview, "days">): ReactNode {
  const most = Math.max(1, ...days.map(({ links, stops }) => links + stops));
  // A count of one must stay visible next to thousands.
  const tall = (count: number): number => count && Math.max(1.5, (count / most) * (HEIGHT - 3));
  return (
    <div aria-hidden>
      <svg viewBox={`0 0 ${days.length * STEP} ${HEIGHT}`} preserveAspectRatio="none" className="h-16 w-full border-b">
        {days.map((day, index) => (
          <g key={day.date} transform={`translate(${index * STEP + (STEP - BAR) / 2} 0)`}>
            <title>{dayInWords(day)}</title>
            <rect width={BAR} height={HEIGHT} className="fill-well/60" />
            <rect y={HEIGHT - tall(day.links)} width={BAR} height={tall(day.links)} className="fill-accent" />
            <rect
              y={HEIGHT - tall(day.links) - tall(day.stops)}
              width={BAR}
              height={tall(day.stops)}
              className="fill-stop"
            />
          </g>
        ))}
      </svg>
      <p className="text-soft mt-1 flex justify-between text-xs">
        <span>{dayName(days[0]?.date ?? "")}</span>
        <span>Today</span>
      </p>
    </div>
  );
}
