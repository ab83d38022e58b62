import type { Kysely } from "kysely";

export async function addUse({ schema }: Kysely<unknown>): Promise<void> {
  await schema.alterTable("links").addColumn("used", "text").execute();
  await schema.alterTable("links").addColumn("replaced", "integer").execute();
}
