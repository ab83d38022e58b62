import { execFileSync } from "node:child_process";
import { expectRecovery, expectRefusal } from "./after-fault";
import { expect, test } from "./fixtures";
import { fillForm } from "./screen";

test.skip(process.platform !== "linux", "needs prlimit, which only Linux has");

test("while the system refuses the desk's writes no link is made, and afterwards it recovers by itself", async ({
  page,
  ownDesk,
  env,
  api,
  gateway,
}) => {
  const desk = await ownDesk(env);
  const limitFiles = (bytes) => execFileSync("prlimit", ["--pid", String(desk.pid), `--fsize=${bytes}:`]);
  await desk.enter(page, "support");
  await fillForm(page, "recovery", (await api.create()).email);
  limitFiles(1);
  await expectRefusal(page, "cannot write to the audit log");
  expect(gateway.linkCalls()).toEqual([]);
  limitFiles("unlimited");
  await expectRecovery(page, desk, api);
});
