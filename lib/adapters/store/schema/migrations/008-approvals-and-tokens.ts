import { type Kysely, sql } from "kysely";

export async function createApprovalsAndTokens({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("approvals")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("project", "text", (column) => column.notNull())
    .addColumn("asker", "text", (column) => column.notNull())
    .addColumn("covers", "text", (column) => column.notNull())
    .addColumn("wish", "text", (column) => column.notNull())
    .addColumn("state", "text", (column) => column.notNull())
    .addColumn("asked_at", "bigint", (column) => column.notNull())
    .addColumn("answered_by", "text")
    .addColumn("answer", "text")
    .addColumn("lapses_at", "bigint")
    .execute();
  await schema.createIndex("approvals_asked_at").on("approvals").columns(["asked_at"]).execute();
  await schema.createIndex("approvals_asker").on("approvals").columns(["asker", "asked_at"]).execute();
  await schema
    .createIndex("approvals_open")
    .on("approvals")
    .columns(["lapses_at"])
    .where(sql.ref("lapses_at"), "is not", null)
    .execute();
  await schema.alterTable("links").addColumn("approval_id", "text").execute();

  await schema
    .createTable("api_tokens")
    .addColumn("hash", "text", (column) => column.primaryKey())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("project", "text", (column) => column.notNull())
    .addColumn("types", "text", (column) => column.notNull())
    .addColumn("send_only", "integer", (column) => column.notNull())
    .addColumn("per_hour", "integer", (column) => column.notNull())
    .addColumn("shown_to", "text", (column) => column.notNull())
    .addColumn("created_at", "bigint", (column) => column.notNull())
    .addColumn("expires_at", "bigint", (column) => column.notNull())
    .addColumn("last_used_at", "bigint")
    .addColumn("revoked_at", "bigint")
    .execute();
  await schema
    .createTable("api_sends")
    .addColumn("key", "text", (column) => column.primaryKey())
    .addColumn("request", "text", (column) => column.notNull())
    .addColumn("answer", "text")
    .addColumn("at", "bigint", (column) => column.notNull())
    .execute();
  await schema.createIndex("api_sends_at").on("api_sends").columns(["at"]).execute();
}
