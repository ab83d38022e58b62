"use client";

import * as Primitive from "@szhsin/react-menu";
import { cloneElement, type ComponentProps, createContext, type ReactElement, type ReactNode, use, useId } from "react";

const itemLook = ({ hover }: { hover: boolean }): string =>
  `flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2.5 py-1 outline-none aria-[current]:font-semibold [&>.lucide]:text-soft ${hover ? "bg-well" : ""} focus-visible:ring-accent-ink focus-visible:ring-2`;

const TriggerId = createContext("");

interface Props {
  label: string;
  /** The button that opens it. */
  trigger: ReactElement<ComponentProps<"button">>;
  right?: boolean;
  children: ReactNode;
}

export function Menu({ label, trigger, right, children }: Props): ReactNode {
  const id = useId();
  return (
    <TriggerId value={id}>
      <Primitive.Menu
        aria-label={label}
        menuButton={({ open }) => cloneElement(trigger, { id, "aria-haspopup": "menu", "aria-expanded": open })}
        align={right ? "end" : "start"}
        gap={4}
        boundingBoxPadding="8"
        unmountOnClose
        menuClassName="bg-card text-ink z-10 w-60 rounded-lg border p-1 shadow-lg outline-none"
      >
        {children}
      </Primitive.Menu>
    </TriggerId>
  );
}

export function MenuItem({ onSelect, children }: { onSelect: () => void; children: ReactNode }): ReactNode {
  const trigger = use(TriggerId);
  function select({ syntheticEvent }: Primitive.ClickEvent): void {
    syntheticEvent.preventDefault();
    // Focus the menu's button first, so that a dialog opened by this item returns the focus to it.
    document.getElementById(trigger)?.focus();
    onSelect();
  }
  return (
    <Primitive.MenuItem className={itemLook} onClick={select}>
      {children}
    </Primitive.MenuItem>
  );
}

export function MenuLink(anchor: Primitive.MenuItemProps): ReactNode {
  return <Primitive.MenuItem className={itemLook} {...anchor} />;
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return (
    <Primitive.MenuHeader className="text-soft px-2.5 py-1.5 text-xs wrap-anywhere">{children}</Primitive.MenuHeader>
  );
}

export function MenuDivider(): ReactNode {
  return <Primitive.MenuDivider className="my-1 border-t first-of-type:hidden" />;
}
