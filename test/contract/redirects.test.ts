import { expect, test } from "vitest";
import { locationOf } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

async function redirect(redirect_to) {
  const user = await api.create();
  const link = (
    await api.generate({ type: "recovery", email: user.email }, `?redirect_to=${encodeURIComponent(redirect_to)}`)
  ).body;
  const location = locationOf(await api.visit(link));
  return {
    reply: link.redirect_to,
    inLink: new URL(link.action_link).searchParams.get("redirect_to"),
    lands: location.split("#access_token")[0],
  };
}

test("redirect on the site's origin", async () => {
  expect(await redirect("https://app.example.com/reset")).toEqual({
    reply: "https://app.example.com/reset",
    inLink: "https://app.example.com/reset",
    lands: "https://app.example.com/reset",
  });
});

test("redirect on the allow list", async () => {
  expect(await redirect("https://shop.example.com/cart")).toEqual({
    reply: "https://shop.example.com/cart",
    inLink: "https://shop.example.com/cart",
    lands: "https://shop.example.com/cart",
  });
});

test("redirect one level below a star", async () => {
  expect(await redirect("https://shop.example.com/cart/7")).toEqual({
    reply: "https://app.example.com",
    inLink: "https://app.example.com",
    lands: "https://app.example.com",
  });
});

test("redirect to an app scheme", async () => {
  expect(await redirect("myapp://reset")).toEqual({
    reply: "myapp://reset",
    inLink: "myapp://reset",
    lands: "myapp://reset",
  });
});

test("a redirect that is not on the allow list falls back to the site URL", async () => {
  expect(await redirect("https://other.example.com/reset")).toEqual({
    reply: "https://app.example.com",
    inLink: "https://app.example.com",
    lands: "https://app.example.com",
  });
});

test("a redirect without a scheme falls back to the site URL", async () => {
  expect(await redirect("app.example.com/reset")).toEqual({
    reply: "https://app.example.com",
    inLink: "https://app.example.com",
    lands: "https://app.example.com",
  });
});

test("a redirect keeps its query", async () => {
  expect(await redirect("https://app.example.com/r?a=1&b=2")).toEqual({
    reply: "https://app.example.com/r?a=1&b=2",
    inLink: "https://app.example.com/r?a=1&b=2",
    lands: "https://app.example.com/r?a=1&b=2",
  });
});

test("a plus in a redirect becomes a space", async () => {
  expect(await redirect("https://app.example.com/u/a+b")).toEqual({
    reply: "https://app.example.com/u/a+b",
    inLink: "https://app.example.com/u/a b",
    lands: "https://app.example.com/u/a b",
  });
});

test("an escape in a redirect is decoded once too often", async () => {
  expect(await redirect("https://app.example.com/u/a%2Fb")).toEqual({
    reply: "https://app.example.com/u/a%2Fb",
    inLink: "https://app.example.com/u/a/b",
    lands: "https://app.example.com/u/a/b",
  });
});

test("a redirect keeps its fragment", async () => {
  expect(await redirect("https://app.example.com/#/reset")).toEqual({
    reply: "https://app.example.com/#/reset",
    inLink: "https://app.example.com/#/reset",
    lands: "https://app.example.com/#/reset",
  });
});

test("a link with its redirect encoded again lands right", async () => {
  const link = await api.link("recovery", (await api.create()).email, {
    redirect_to: "https://app.example.com/u/a+b%2Fc",
  });
  const repaired = new URL(link.action_link);
  repaired.searchParams.set("redirect_to", link.redirect_to);
  expect(locationOf(await api.visit({ action_link: repaired.href })).split("#")[0]).toBe(
    "https://app.example.com/u/a+b%2Fc",
  );
});

test("a made-up token tells where a redirect would land", async () => {
  const seen = {};
  for (const asked of [
    "",
    "https://shop.example.com/cart",
    "https://other.example.com/x",
    "http://localhost:3000/x",
    "http://127.0.0.1:3000/x",
  ]) {
    const reply = await api.call(
      "GET",
      `/verify?type=recovery&token=0&redirect_to=${encodeURIComponent(asked)}`,
      undefined,
      { bearer: null },
    );
    seen[asked || "none"] = `${reply.status} ${locationOf(reply).split("#")[0]}`;
  }
  expect(seen).toEqual({
    none: "303 https://app.example.com",
    "https://shop.example.com/cart": "303 https://shop.example.com/cart",
    "https://other.example.com/x": "303 https://app.example.com",
    "http://localhost:3000/x": "303 https://app.example.com",
    "http://127.0.0.1:3000/x": "303 http://127.0.0.1:3000/x",
  });
});
