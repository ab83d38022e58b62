import "server-only";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PATH_HEADER } from "@/lib/server/request-headers";
import { guard } from "@/lib/staff/guard";
import type { Actor, Permission } from "@/lib/staff/roles";
import { currentCaller } from "./caller";
import { returnPath } from "./return-path";

export type Query = Record<string, string | undefined>;
type Page = (props: { searchParams: Promise<Record<string, string | string[] | undefined>> }) => Promise<ReactNode>;

/** Open to strangers. A test pins the list of these. */
export function publicPage(render: (query: Query) => Promise<ReactNode> | ReactNode): Page {
  return async ({ searchParams }) =>
    render(Object.fromEntries(Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]])));
}

export function guardedPage(
  permission: Permission,
  render: (actor: Actor, query: Query) => Promise<ReactNode> | ReactNode,
): Page {
  return publicPage(async (query) => {
    const actor = await guard(await currentCaller(true), permission);
    if (actor.ok) return render(actor.value, query);
    // The one role that makes no links has its home in History.
    if (actor.problem.code === "forbidden") redirect(permission === "links.make" ? "/history" : "/no-access");
    const here = returnPath((await headers()).get(PATH_HEADER) ?? undefined) ?? "/";
    const door = actor.problem.code === "enrolment_needed" ? "/authenticator" : "/sign-in";
    redirect(here === "/" ? door : `${door}?next=${encodeURIComponent(here)}`);
  });
}
