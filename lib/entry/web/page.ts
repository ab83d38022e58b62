import "server-only";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { Permission } from "@/lib/domain/staff/roles";
import { readQuery } from "@/lib/domain/text/query";
import { runtime } from "@/lib/entry/process/current";
import { PATH_HEADER } from "@/lib/entry/server/request-headers";
import { actingAs, type Adapters, type Context } from "@/lib/use-cases/context";
import { guard } from "@/lib/use-cases/sign-in/guard";
import { currentCaller } from "./caller";
import { returnPath, withoutFrameworkMark } from "./return-path";

export type Query = Record<string, string | undefined>;
/** Gives a page what it shows, and is the page's only way to any data. */
export type Loader<View> = () => Promise<View>;

/** Needs no sign-in. A test checks the list of public pages. */
export function publicPage<View>(load: (adapters: Adapters, query: Query) => Promise<View> | View): Loader<View> {
  return async () => {
    // Read from the original URL, because Next.js's searchParams turn the + in an email into a space.
    const query = readQuery(withoutFrameworkMark((await headers()).get(PATH_HEADER) ?? ""));
    return load(runtime(), query);
  };
}

export function guardedPage<View>(
  permission: Permission,
  load: (context: Context, query: Query) => Promise<View> | View,
): Loader<View> {
  return publicPage(async (adapters, query) => {
    const actor = await guard(adapters, await currentCaller(true), permission);
    if (actor.ok) return load(actingAs(adapters, actor.value), query);
    // The only role that cannot generate links has History as its home page.
    if (actor.problem.code === "forbidden") redirect(permission === "links.make" ? "/history" : "/no-access");
    const here = returnPath((await headers()).get(PATH_HEADER) ?? undefined) ?? "/";
    const authPage = actor.problem.code === "enrolment_needed" ? "/authenticator" : "/sign-in";
    redirect(here === "/" ? authPage : `${authPage}?next=${encodeURIComponent(here)}`);
  });
}
