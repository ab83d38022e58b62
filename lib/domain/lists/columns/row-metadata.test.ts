import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMetadata } from "@/lib/domain/link/metadata";
import { checkLine, checkRemarks } from "./check-report";
import { readForRun } from "./read-for-run";
import { resultsTable } from "./results";
import { leftOutRemarks, metadataOf } from "./row-metadata";

const HASH = "$2b$12$madeUpForThisTestOnly";
const read = async (...lines) => (await readForRun(lines.join("\n"))).value;
const allTicked = (list) => ({ ...list, ticked: list.columns });
const sent = (list) => list.rows.map((row) => JSON.parse(metadataOf(list, row) || "{}"));
const results = (list) =>
  resultsTable(
    list.rows.filter(({ email }) => email).map(({ line, email }) => ({ line, email, state: "sent", note: "" })),
    list,
  );

test("only a name and a language go unasked, and a tick adds a column", async () => {
  const list = await read("Email,First name,Locale,Notes,Team", "a@example.com,Ada,en,slow payer,red");
  expect(sent(list)).toEqual([{ "First name": "Ada", Locale: "en" }]);
  expect(sent({ ...list, ticked: ["Team"] })).toEqual([{ Team: "red" }]);
  expect(sent({ ...list, ticked: [] })).toEqual([{}]);
});

test("an unnamed or a hidden column goes only when ticked", async () => {
  const unnamed = await read("a@example.com,Ada", "b@example.com,Bo");
  expect(sent(unnamed)).toEqual([{}, {}]);
  const { rows, ...list } = await read("Email,Name", "a@example.com,Ada");
  const hidden = { ...list, rows: [...rows], hiddenColumns: ["Name"], ticked: undefined };
  expect(sent(hidden)).toEqual([{}]);
  expect(sent(allTicked(hidden))).toEqual([{ Name: "Ada" }]);
});

test("an export's header gives its field as the key, unless two would share it", async () => {
  const list = await read(
    "Email,Name [displayName] Required,user_metadata.tier,user_metadata.plan,plan",
    "a@example.com,Ada,1,old,new",
  );
  expect(sent(allTicked(list))).toEqual([{ displayName: "Ada", tier: "1", "user_metadata.plan": "old", plan: "new" }]);
});

test("a secret column, by its name or by one value, reaches neither metadata nor results, even if ticked", async () => {
  const list = await read("Email,Kennwort,Name,Team", "a@example.com,tulips44,Ada,red", `b@example.com,,${HASH},blue`);
  expect(sent(list)).toEqual([{}, {}]);
  expect(sent(allTicked(list))).toEqual([{ Team: "red" }, { Team: "blue" }]);
  expect(results(list).map((row) => row.slice(6))).toEqual([["Team"], ["red"], ["blue"]]);
});

test("a column of long ids is no secret", async () => {
  const id = "d41d8cd98f00b204e9800998ecf8427e";
  const list = await read("Email,externalId,Legacy", `a@example.com,${id},${id}`);
  expect(sent(allTicked(list))).toEqual([{ externalId: id }]);
});

test.each([
  ["a missing cell", "Name,Email,Password", "Ada,a@example.com,x", "Bo,tulips44"],
  ["a cell too few", "Name,Email,Team,Password", "Ada,a@example.com,red,x", "b@example.com,red,tulips44"],
  ["a cell too many", "Email,Name,Password", "a@example.com,Ada,x", "b@example.com,Bo,Jr,tulips44"],
  ["another separator", "Email,Password", "a@example.com,x", "b@example.com;tulips44"],
  ["a hash for an address", "Email,Name", "a@example.com,Ada", "$2b$12$tulips44tulips44,Bo"],
])("a row with %s shows no password in the results or on a terminal", async (_, header, good, odd) => {
  const list = await read(header, good, good.replace("a@", "c@"), good.replace("a@", "d@"), odd);
  const shown = [results(list), list.rows.map((row) => checkLine(list, row, { masked: true })), list.remarks];
  expect(JSON.stringify(shown)).toContain("a@example.com");
  expect(JSON.stringify(shown)).not.toContain("tulips44");
});

test("a mistyped email stays readable beside a password", async () => {
  const list = await read("Email,Password", "a@example.com,x", "b.example.com,y");
  expect(results(list)[2].slice(0, 2)).toEqual(["b.example.com", "skipped"]);
});

test("what cannot be metadata is left out, and spoils no row", async () => {
  const list = allTicked(
    await read(
      "Email,email_verified,Bio,Name",
      `a@example.com,true,${"long ".repeat(900)},Ada`,
      "b@example.com,true,short,Bo",
    ),
  );
  expect(list.rows.map(({ email }) => email)).toEqual(["a@example.com", "b@example.com"]);
  expect(sent(list)).toEqual([{ Name: "Ada" }, { Bio: "short", Name: "Bo" }]);
  expect(leftOutRemarks(list)).toEqual([expect.stringContaining("“Bio” is left out of the metadata on line 2.")]);
});

test("the server takes whatever a row sends", () => {
  const cell = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("a\0b", "\ud800", HASH),
    fc.nat(1500).map((length) => "é<".repeat(length / 2)),
  );
  const names = fc.uniqueArray(fc.oneof(cell, fc.constantFrom("email_verified", "__proto__")), { maxLength: 6 });
  fc.assert(
    fc.property(names, fc.array(cell, { minLength: 6, maxLength: 6 }), (columns, cells) => {
      const row = { line: 2, typed: "a@example.com", email: "a@example.com", cells };
      const list = allTicked({ columns, named: true, hiddenColumns: [], rows: [row] });
      expect(parseMetadata(metadataOf(list, row)).ok).toBe(true);
    }),
    { seed: 12 },
  );
});

test("a list's own column cannot pass for one of the results'", async () => {
  expect(results(await read("Email,Note", "a@example.com,x"))[0].slice(5)).toEqual(["note", "input_Note"]);
});

test("bulk check gives a program every column as typed, and a terminal no secret", async () => {
  const list = await read("Email,Name,PIN", "a@example.com,Ada,4821");
  const line = (masked) => JSON.parse(checkLine(list, list.rows[0], { masked }));
  const row = { line: 2, email: "a@example.com", metadata: { Name: "Ada" } };
  expect(line(false)).toEqual({ ...row, data: { Name: "Ada", PIN: "4821" } });
  expect(line(true)).toEqual({ ...row, data: { Name: "Ada", PIN: "[hidden]" } });
  expect(checkRemarks(list, { masked: false }).join("\n")).toMatch(/“PIN”.*Keep this output private/);
});
