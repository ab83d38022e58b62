"use client";

import { type ReactNode, useEffect, useId, useRef } from "react";
import { Button } from "./button";
import { STACK } from "./card";

/** Open for as long as it is rendered. The browser traps the focus, and gives it back. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("input:not([readonly]), select")?.focus();
    return () => void (opener instanceof HTMLElement && document.activeElement === document.body && opener.focus());
  }, [dialog]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onClose={onClose}
      className="bg-card text-ink m-auto w-[min(32rem,calc(100vw-2rem))] rounded-xl border p-5 shadow-xl backdrop:bg-black/50"
    >
      <div className={STACK}>
        <h2 id={id} className="text-base font-semibold wrap-anywhere">
          {title}
        </h2>
        {children}
      </div>
    </dialog>
  );
}

interface Choice {
  confirm: string;
  busy: boolean;
  onClose: () => void;
}

export function DialogButtons({ confirm, busy, onClose }: Choice): ReactNode {
  return (
    <div className="flex flex-wrap justify-end gap-2">
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" tone="primary" aria-disabled={busy}>
        {confirm}
      </Button>
    </div>
  );
}
