import { expect, onTestFinished, test, vi } from "vitest";
import { openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { logRefusalSparingly } from "./sparing-refusal";

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const refuse = (email, code = "bad_json", on = desk) =>
    logRefusalSparingly(on, { by: { email, ip: null }, action: "token.refuse" }, { code, message: "No." });
  const flood = (email, instances = [desk]) =>
    Promise.all(Array.from({ length: 30 }, (_, at) => refuse(email, "bad_json", instances[at % instances.length])));
  const logged = async (email) =>
    (await desk.db.selectFrom("events").select("detail").where("staff", "=", email).orderBy("seq").execute()).map(
      ({ detail }) => JSON.parse(detail),
    );

  test("every call is refused, 20 are logged, and the last of those says so, also across instances", async () => {
    const other = await openAgain(desk.settings);
    onTestFinished(() => other.db.destroy());
    const results = await flood("token:a", engine === "sqlite" ? [desk] : [desk, other]);
    expect(results.map(({ problem }) => problem.code)).toEqual(Array(30).fill("bad_json"));
    expect(await logged("token:a")).toEqual([
      ...Array(19).fill({ cause: "bad_json" }),
      { cause: "bad_json", lastLogged: true },
    ]);
  });

  test("a flood hides neither another cause nor another caller", async () => {
    await flood("token:b");
    await refuse("token:b", "invalid_input");
    await refuse("token:c");
    expect((await logged("token:b")).at(-1).cause).toBe("invalid_input");
    expect(await logged("token:c")).toHaveLength(1);
  });

  test("logging starts again after 15 minutes", async () => {
    await flood("token:d");
    onTestFinished(() => void vi.useRealTimers());
    for (const [minutes, total] of [
      [14, 20],
      [2, 21],
    ]) {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      await refuse("token:d");
      expect(await logged("token:d")).toHaveLength(total);
    }
  });

  test("the refusal stands when the audit log cannot be written", async () => {
    const broken = { ...desk, auditLog: { write: () => Promise.reject(new Error("disk full")) }, logFault: vi.fn() };
    expect((await refuse("token:e", "bad_json", broken)).problem.code).toBe("bad_json");
    expect(broken.logFault).toHaveBeenCalledOnce();
  });
});
