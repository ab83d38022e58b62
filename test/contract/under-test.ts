import { afterAll } from "vitest";
import { startGoTrue, type Group } from "../gotrue-server";

/** A GoTrue for one test file. The files' expectations are the answers of GoTrue v2.196.0 over Postgres 15. */
export async function underTest(group: Group = "standard") {
  const gotrue = await startGoTrue(group);
  afterAll(() => gotrue.close());
  return gotrue;
}
