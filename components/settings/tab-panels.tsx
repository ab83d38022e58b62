import * as Tabs from "@radix-ui/react-tabs";
import type { ReactNode } from "react";
import { STACK } from "@/components/ui/card";
import { type Tab, TABS } from "./tabs";

interface Props {
  tab: Tab;
  open: (tab: Tab) => void;
  panels: Record<Tab, ReactNode>;
  /** Shown after a tab's name. */
  marks: Partial<Record<Tab, ReactNode>>;
}

const NAMES = Object.keys(TABS) as Tab[];
// The content security policy refuses the style attributes that Radix would put in the server's HTML.
const NO_STYLE = { outline: undefined, animationDuration: undefined };

/** Every panel stays in the page, and so keeps what was typed. */
export function TabPanels({ tab, open, panels, marks }: Props): ReactNode {
  return (
    <Tabs.Root value={tab} onValueChange={(value) => open(value as Tab)} className={STACK}>
      <Tabs.List aria-label="Settings" style={NO_STYLE} className="flex flex-wrap gap-x-1 border-b outline-none">
        {NAMES.map((name) => (
          <Tabs.Trigger
            key={name}
            value={name}
            // Radix would focus a clicked tab by script, and the browser then draws the focus ring meant for the keyboard.
            onMouseDownCapture={(event) => event.stopPropagation()}
            onClick={() => open(name)}
            className="text-soft hover:text-ink aria-selected:border-accent aria-selected:text-ink -mb-px flex min-h-9 items-center gap-1.5 rounded-t-md border-b-2 border-transparent px-2.5 font-medium"
          >
            {TABS[name]}
            {marks[name]}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {NAMES.map((name) => (
        <Tabs.Content key={name} value={name} forceMount asChild>
          <div hidden={name !== tab} style={NO_STYLE} className={`rounded-xl ${STACK}`}>
            {panels[name]}
          </div>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
