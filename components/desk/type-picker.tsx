import type { ComponentProps, ReactNode } from "react";
import { changesEmail, type LinkChoice, TYPE_LABELS } from "@/lib/domain/link/types";

interface Props {
  types: readonly LinkChoice[];
  chosen?: LinkChoice;
  /** Only the new email gets a link, because the old mailbox is lost. */
  oneLink?: boolean;
  /** The props of one type's radio. */
  radio: (type: LinkChoice) => ComponentProps<"input">;
}

const HALVES: Partial<Record<LinkChoice, string>> = {
  email_change_current: "Current email only",
  email_change_new: "New email only",
};

/** Where there is room, the five types take two rows, which leaves space for a note above Generate link on a laptop. */
function widthOf(type: LinkChoice): string {
  if (type === "email_change") return "col-span-6 @md:col-span-4";
  return HALVES[type] ? "col-span-3 max-[420px]:col-span-6" : "col-span-3 @md:col-span-2";
}

export function TypePicker({ types, chosen, oneLink, radio }: Props): ReactNode {
  const changing = chosen !== undefined && changesEmail(chosen);
  return (
    <fieldset className="@container">
      <legend className="mb-1 font-medium">Type of link</legend>
      <div className="grid grid-cols-6 gap-1.5">
        {types.map((type) => (
          <label
            key={type}
            hidden={type in HALVES && !changing}
            className={`hover:bg-well has-checked:border-accent has-checked:bg-accent-wash flex cursor-pointer items-center gap-1.5 rounded-lg border px-2 py-1.5 ${widthOf(type)}`}
          >
            <input type="radio" value={type} className="size-4 shrink-0" {...radio(type)} />
            <span className="grid min-w-0 leading-tight">
              <span className={HALVES[type] ? "" : "font-medium"}>
                {HALVES[type] ?? TYPE_LABELS[type]}
                {type === "email_change" && changing && !oneLink && ", both links"}
              </span>{" "}
              <span className="text-soft truncate text-[11px]">{type}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
