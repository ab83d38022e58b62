import { test } from "vitest";
import { addToken } from "@/test/command";
import { connect } from "@/test/contract/client";
import { customer, fillAccounts } from "./accounts";
import { figure, median, openRig, reportAgainst, timed } from "./rig";

const { gotrue, api, desk, options } = await openRig();

test("a reset link by API", async () => {
  if (gotrue.real) await fillAccounts(10_000);
  const program = connect(`${desk.url}/api/projects/default/auth/v1`, await addToken(options, "bench", "recovery"));
  let used = 5000;
  const calls = [];
  const bare = [];
  // In turns, so that both meet the same machine. The first rounds only warm up.
  for (let round = -300; round < 301; round++) {
    for (const [client, times] of [
      [program, calls],
      [api, bare],
    ]) {
      const email = gotrue.real ? customer(++used) : (await api.create()).email;
      const ms = await timed(async () => new URL((await client.link("recovery", email)).action_link));
      if (round >= 0) times.push(ms);
    }
  }
  const ratio = median(calls) / median(bare);
  const text = `${figure(median(calls))} ms, direct ${figure(median(bare))} ms: ${figure(ratio)} ×`;
  reportAgainst("A reset link by API", text, ratio, { most: 5 });
});
