import type { ReactNode } from "react";
import { STACK } from "@/components/ui/card";
import { Logo } from "./logo";

/** The layout of pages without navigation, such as sign-in and setup. */
export function AuthPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto grid max-w-md grid-cols-1 gap-5 px-4 pt-[10vh] pb-10">
      <Logo />
      <div className={`bg-card rounded-xl border p-6 shadow-xs ${STACK}`}>
        <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
        {children}
      </div>
    </main>
  );
}
