import { afterAll, describe, expect, test } from "vitest";
import { callsInARow, MOST_IN_A_ROW } from "@/test/calls-in-a-row";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { startGateway } from "@/test/gateway";
import { startGoTrue } from "@/test/gotrue-server";
import { postAction } from "@/test/http-client";
import { openRig, reportAgainst } from "./rig";

const gotrue = await startGoTrue();
const gateway = await startGateway(gotrue.url);
afterAll(() => Promise.all([gateway.close(), gotrue.close()]));
await gotrue.api.create();
const readers = [["without", {}], ...(gotrue.real ? [["with", { SUPABASE_READER_URL: await gotrue.reader() }]] : [])];

describe.each(readers)("%s the database connection", async (word, env) => {
  const { desk, signedIn } = await openRig({
    ...env,
    SUPABASE_AUTH_URL: gateway.url,
    SUPABASE_SERVICE_ROLE_KEY: gotrue.key,
  });
  const cookie = await signedIn("admin");

  test.each(Object.entries(MOST_IN_A_ROW))("%s", async (type, most) => {
    const lengths = [];
    for (let round = 0; round < 3; round++) {
      const request = {
        project: "default",
        type,
        reason: "ticket 4821",
        email: /invite|signup/.test(type) ? freshEmail() : (await gotrue.api.create()).email,
        redirectTo: `https://shop.example.com/${type}${round}`,
        ...(type === "signup" && { password: PASSWORD }),
        ...(type.startsWith("email") && { newEmail: freshEmail() }),
      };
      const click = async () =>
        expect((await postAction(desk.url, "makeLinkAction", request, { cookie })).ok).toBe(true);
      lengths.push((await callsInARow(gateway, click)).length);
    }
    reportAgainst(`Round trips for ${type}, ${word} the connection`, Math.max(...lengths), Math.max(...lengths), {
      most,
    });
  });
});
