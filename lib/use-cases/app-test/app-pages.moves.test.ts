import { expect, test, vi } from "vitest";
import { visit } from "@/lib/adapters/network/visit";
import { findApp } from "./app-pages";

// A loopback server has no www host, so the redirect is mocked.
vi.mock("@/lib/adapters/network/visit");

test.each([
  ["http://app.example.com", "https://app.example.com", true],
  ["http://example.com", "http://www.example.com", true],
  ["https://www.example.com", "https://example.com", true],
  ["https://app.example.com", "http://app.example.com", false],
  ["https://app.example.com", "https://shop.example.com", false],
])("whether tokens for %s follow its redirect to %s", async (app, to, follows) => {
  vi.mocked(visit).mockImplementation(async (_network, _url, _query, follow) => {
    follow(new URL(to), new URL(app));
    return { status: 200 };
  });
  expect(await findApp({}, app)).toBe(follows ? to : app);
});
