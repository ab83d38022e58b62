import { randomUUID } from "node:crypto";
import pg from "pg";

const server = process.env.TEST_DATABASE_URL;

/** Never filtered by what is at hand, so that a test on Postgres is either run or reported as skipped. */
export const ENGINES = ["sqlite", "postgres"];

/** True when TEST_DATABASE_URL names a throwaway server, which must be on loopback. */
export const HAS_POSTGRES = Boolean(server);

export const NO_POSTGRES = "needs Postgres: set TEST_DATABASE_URL";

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
  // This makes `npm test` fail for a test without the tag, which `npm run test:postgres` would otherwise miss.
  if (!server)
    throw new Error("Declare a test that needs Postgres with test/engine-suites.ts, or with e2e/tags.ts in a browser.");
  const url = new URL(server);
  if (!["127.0.0.1", "localhost"].includes(url.hostname)) throw new Error("TEST_DATABASE_URL must be on loopback.");
  const name = `linkdesk_${randomUUID().slice(0, 8)}`;
  await query(server, `create database ${name}`);
  url.pathname = name;
  return { LINKDESK_DATABASE_URL: url.href, LINKDESK_DATA_KEY: randomUUID(), AUTH_SECRET: randomUUID() };
}
