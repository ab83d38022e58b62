import fc from "fast-check";
import { expect, test } from "vitest";
import { ipOfCaller } from "./caller-ip";

test.each([
  ["::ffff:127.0.0.1", "192.0.2.9", 0, "127.0.0.1"],
  ["127.0.0.1", "192.0.2.9, 198.51.100.1:4711", 1, "198.51.100.1"],
  ["127.0.0.1", "192.0.2.9, [2001:db8::1]:443, 198.51.100.1", 2, "2001:db8::1"],
  ["127.0.0.1", undefined, 1, "127.0.0.1"],
  ["127.0.0.1", "<b>", 1, "127.0.0.1"],
])("from %s with %s behind %i proxies is %s", (socket, header, proxies, caller) =>
  expect(ipOfCaller(socket, header, proxies)).toBe(caller),
);

test("nothing that a caller writes changes the answer", () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string(), fc.ipV4()),
      (forged) => ipOfCaller("127.0.0.1", `${forged}, 192.0.2.7`, 1) === "192.0.2.7",
    ),
    { seed: 5 },
  );
});
