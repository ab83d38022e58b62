import { randomUUID } from "node:crypto";
import pg from "pg";

const server = process.env.TEST_DATABASE_URL;

/** Postgres joins in when TEST_DATABASE_URL names a throwaway server on loopback. */
export const ENGINES = server ? ["sqlite", "postgres"] : ["sqlite"];

export async function query(connectionString, text) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** The settings for an empty store on that engine. */
export async function storeEnv(engine) {
  if (engine === "sqlite") return {};
  const url = new URL(server);
  if (!["127.0.0.1", "localhost"].includes(url.hostname)) throw new Error("TEST_DATABASE_URL must be on loopback.");
  const name = `linkdesk_${randomUUID().slice(0, 8)}`;
  await query(server, `create database ${name}`);
  url.pathname = name;
  return { LINKDESK_DATABASE_URL: url.href, LINKDESK_DATA_KEY: randomUUID(), AUTH_SECRET: randomUUID() };
}
