import { expect, test } from "vitest";
import { freshEmail, refusal } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("no key", async () => {
  expect(
    refusal(
      await api.call("POST", "/admin/generate_link", { type: "recovery", email: freshEmail() }, { bearer: null }),
    ),
  ).toBe("401 no_authorization");
});

test("key that is no JWT", async () => {
  expect(
    refusal(
      await api.call(
        "POST",
        "/admin/generate_link",
        { type: "recovery", email: freshEmail() },
        { bearer: "not-a-key" },
      ),
    ),
  ).toBe("403 bad_jwt");
});

test("a customer's token", async () => {
  const bearer = (await api.signIn((await api.create()).email)).body.access_token;
  expect(refusal(await api.call("GET", "/admin/users", undefined, { bearer }))).toBe("403 not_admin");
});

test("error shape without and with the version header", async () => {
  const ask = (headers) =>
    api.call("POST", "/admin/generate_link", { type: "recovery", email: freshEmail() }, { headers });
  expect(Object.keys((await ask()).body).sort()).toEqual(["code", "error_code", "msg"]);
  expect(Object.keys((await ask({ "x-supabase-api-version": "2024-01-01" })).body).sort()).toEqual(["code", "message"]);
});
