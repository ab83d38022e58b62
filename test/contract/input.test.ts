import { expect, test } from "vitest";
import { freshEmail, refusal } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("an email may have any case, but no spaces around it", async () => {
  const { email, id } = await api.create();
  const ask = async (typed) => {
    const reply = await api.generate({ type: "recovery", email: typed });
    return reply.status === 200 ? reply.body.id === id : refusal(reply);
  };
  expect(await ask(email.toUpperCase())).toBe(true);
  expect(await ask(` ${email} `)).toBe("400 validation_failed");
  expect(await ask(`Ada <${email}>`)).toBe("400 validation_failed");
  expect(await ask("")).toBe("400 validation_failed");
  expect(await ask(`${"a".repeat(250)}@example.com`)).toBe("400 validation_failed");
});

test("addresses that can be invited", async () => {
  const tag = freshEmail().split("@")[0];
  const seen = {};
  for (const shape of [
    "X+qa@example.com",
    "o'X@example.com",
    "X@localhost",
    "jöX@example.com",
    "X@bücher.example",
    "X@xn--bcher-kva.example",
    "X@example.com.",
  ])
    seen[shape] = (await api.generate({ type: "invite", email: shape.replace("X", tag) })).status;
  expect(seen).toEqual({
    "X+qa@example.com": 200,
    "o'X@example.com": 200,
    "X@localhost": 200,
    "jöX@example.com": 400,
    "X@bücher.example": 400,
    "X@xn--bcher-kva.example": 200,
    "X@example.com.": 400,
  });
});

test("a signup link needs a password of a valid length", async () => {
  const ask = async (password) => {
    const reply = await api.generate({ type: "signup", email: freshEmail(), password });
    return reply.status === 200 ? "ok" : refusal(reply);
  };
  expect(await ask(undefined)).toBe("400 validation_failed");
  expect(await ask("abcde")).toBe("422 weak_password");
  expect(await ask("é".repeat(36))).toBe("ok");
  expect(await ask("é".repeat(37))).toBe("400 validation_failed");
});

test("an unknown link type is refused", async () => {
  expect(refusal(await api.generate({ type: "email_change", email: (await api.create()).email }))).toBe(
    "400 validation_failed",
  );
});

test("data that is not an object is refused", async () => {
  expect(refusal(await api.generate({ type: "invite", email: freshEmail(), data: ["a"] }))).toBe("400 bad_json");
});

test("options nested as in the SDK are ignored", async () => {
  const link = await api.link("invite", freshEmail(), {
    options: { data: { a: 1 }, redirect_to: "https://app.example.com/x" },
  });
  expect(link.user_metadata.a ?? null).toBe(null);
  expect(link.redirect_to).toBe("https://app.example.com");
});
