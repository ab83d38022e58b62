import type { ReactNode } from "react";
import { Welcome } from "@/components/sandbox/welcome";
import { requireSandbox } from "@/lib/entry/pages/auth-pages";

export const metadata = { title: "Sandbox app" };

export default async function Page(): Promise<ReactNode> {
  await requireSandbox();
  return <Welcome />;
}
