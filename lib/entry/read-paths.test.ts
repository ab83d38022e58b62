import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const table = readFileSync("lib/entry/read-paths.ts", "utf8");
const paths = table.match(/(?<=^ {2}")\/[^"]+(?=":)/gm) ?? [];

test("the table of paths that the browser reads is not empty", () => {
  expect(paths).toContain("/api/links");
});

// The compiler checks a route's handler against a row of the table, but cannot see which folder the route is in.
test.each(paths)("the route file at %s takes its type from that path's row", (path) => {
  expect(readFileSync(`app${path}/route.ts`, "utf8")).toContain(`export const GET: ReadHandlers["${path}"] =`);
});
