import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkRemarks } from "@/lib/domain/lists/columns/check-report";
import { readText } from "./read-list";

const A = "a@example.com";
const B = "b@example.com";
const X = "x@example.com";

const list = (text, options) => readText(text, options).value;
const emails = (text, options) => list(text, options).rows.map(({ email }) => email);

describe("rows that an export marks as inactive", () => {
  const marked = (heading, active, inactive) => `Email,${heading}\n${A},${active}\n${X},${inactive}`;

  it.each([
    ["status", "Member", "Deactivated"],
    ["Account type", "Guest", "Bot"],
    ["Status [READ ONLY]", "Active", "Suspended"],
    ["user.status", "LOCKED_OUT", "DEPROVISIONED"],
    ["Email Marketing Status", "subscribed", "cleaned"],
    ["Subscription status", "inactive", "Unsubscribed"],
    ["Statut", "Actif", "Désactivé"],
    ["blocked", "false", "true"],
    ["is_bot", "f", "t"],
    ["HasOptedOutOfEmail", "0", "1"],
    ["Unsubscribed from all email", "", "TRUE"],
    ["Block sign in (Yes/No) [accountEnabled] Required", "No", "Yes"],
    ["accountEnabled", "True", "False"],
    ["deleted_at", "null", "2025-03-01 10:00:00+00"],
    ["UNSUB_TIME", "0001-01-01 00:00:00", "3/1/25 10:00"],
    ["banned_until", "2020-01-01 00:00:00+00", "2999-01-01 00:00:00+00"],
  ])("%s keeps %j and leaves out %j, unless it is included", (...column) => {
    expect(list(marked(...column))).toMatchObject({ rows: [{ email: A }], inactiveRows: 1 });
    expect(emails(marked(...column), { inactiveRows: true })).toEqual([A, X]);
  });

  it.each([
    ["billing-active", "1", "0"],
    ["MFA enabled", "true", "false"],
    ["Invoice status", "Paid", "Deleted"],
    ["Last name", "Lovelace", "Bot"],
    ["Status", "Invited", "Not suspended"],
    ["Last active", "1", "0"],
  ])("%s marks nobody", (...column) => expect(emails(marked(...column))).toEqual([A, X]));

  it("reads a mark in JSON, but not that of a nested object", () => {
    const users = [
      { email: A, factors: [{ status: "disabled" }] },
      { email: X, disabled: true },
    ];
    expect(emails(JSON.stringify({ users }))).toEqual([A]);
  });

  it("reads a mark in a list without a header", () => expect(emails(`${A},Active\n${X},Suspended`)).toEqual([A]));

  it("names the marks, their lines and the flag", () => {
    const text = `email,status\n${X},Bot\n${A},Member\n${B},Deactivated`;
    expect(checkRemarks(list(text), { masked: false })).toEqual(
      expect.arrayContaining([
        "2 inactive rows were left out: “status” is “Bot” on line 2; “status” is “Deactivated” on line 4.",
        "Use --inactive-rows to include 2 inactive rows.",
      ]),
    );
  });

  it("refuses a list of only such rows, and offers them", () => {
    expect(readText(`email,status\n${X},Bot`)).toMatchObject({
      problem: { message: expect.stringContaining("Include the inactive rows") },
      inactiveRows: 1,
    });
  });

  it("loses no row without counting it", () => {
    const statuses = fc.array(fc.constantFrom("Active", "", "Suspended", "Bot"), { maxLength: 8 });
    const property = fc.property(statuses, (some) => {
      const rows = some.map((status, at) => `u${at}@example.com,${status}`);
      const read = list(["Email,Status", `${A},Active`, ...rows].join("\n"));
      const inactive = some.filter((status) => ["Suspended", "Bot"].includes(status)).length;
      expect([read.rows.length, read.inactiveRows]).toEqual([some.length + 1 - inactive, inactive]);
    });
    fc.assert(property, { seed: 5, numRuns: 50 });
  });
});

describe("a database's NULL", () => {
  it.each(["null", "NULL", "\\N", "(null)", "[NULL]", "<null>"])("%s is an empty cell, and Null is a name", (none) => {
    expect(list(`email,name\n${A},${none}\n${B},Null\n${none},Cy`).rows).toMatchObject([
      { cells: [""] },
      { cells: ["Null"] },
      { fault: expect.stringContaining("no email") },
    ]);
  });

  it("is empty in a console's table too", () => {
    expect(list(`+--+--+\n| email | name |\n+--+--+\n| ${A} | NULL |`).rows[0].cells).toEqual([""]);
    expect(list(`*** 1. row ***\nemail: ${A}\n name: NULL`).rows[0].cells).toEqual([""]);
  });
});

describe("a first row without an email, above rows that have one", () => {
  it.each([
    ["What's your name?", "Thanks, {{field:7d956171-88d8-4613-b8e2-164b6b3929e9}}. What's your email address, please?"],
    ["Who are you?", "Is there an inbox that we can reach you at?"],
    ["Who", "Your email (name@example.com)"],
    ["氏名", "メールアドレス"],
    ["Имя", "Почта"],
  ])("is the header: %s", (name, email) => {
    const text = `${name},"${email}"\nOne,${A}\nTwo,\nThree,${B}`;
    for (const title of ["", "version:v1.0\n", "Spring\n"])
      expect(list(title + text)).toMatchObject({
        columns: [name],
        rows: [{ email: A }, { email: null }, { email: B }],
      });
  });

  it("is the header of a single column", () => expect(emails(`邮箱\n${A}\n${B}`)).toEqual([A, B]));

  it.each(["One,,red", "One,one.example.com,red", "One,no email,red", "One,later,blue"])("is a bad row: %s", (first) =>
    expect(emails(`${first}\nTwo,${A},blue\nThree,${B},green`)).toEqual([null, A, B]),
  );
});

describe("SQL", () => {
  it.each([
    `INSERT INTO "public"."profiles" ("id", "email") VALUES ('1', '${A}'), ('2', '${B}');`,
    `-- MySQL dump\n/*!40101 SET NAMES utf8 */;\ninsert ignore into \`users\` values\n(1,'${A}'),\n(2,'${B}');`,
    `INSERT [dbo].[Users] ([Email]) VALUES (N'${A}')\nGO`,
    `SET statement_timeout = 0;\n\nCOPY auth.users (id, email) FROM stdin;\n1\t${A}\n\\.`,
    `BEGIN; INSERT INTO "my users" (email) VALUES ('${A}'),('${B}'); COMMIT;`,
    `UPDATE users SET plan = 'pro' WHERE email = '${A}';`,
    `select * from auth.users\nwhere email in (\n'${A}',\n'${B}'\n);`,
  ])("is refused with the way to export CSV: %j", (text) => {
    expect(readText(text).problem.message).toMatch(/This is SQL.*Export the rows as CSV/);
  });

  it("does not spoil a list that only quotes it", () => {
    expect(emails(`Email,Note\n${A},"He ran\ninsert into t values (1)"`)).toEqual([A]);
    expect(emails(`select email from t where email <> '${X}';\n email\n-------\n ${A}\n(1 row)`)).toEqual([A]);
  });
});

it("text that cannot be a mailbox is a bad row", () => {
  expect(emails(`Email\n${A}\ntim@example\nt***@example.com\nemail=${B}`)).toEqual([A, null, null, null]);
});

it("reads full-width letters, a link's escapes and a chat's marks", () => {
  expect(emails(`Name,Email\nOne,a＠example.com\nTwo,${B}。`)).toEqual([A, B]);
  expect(emails(`${A}、${B}；${X}`)).toEqual([A, B, X]);
  expect(emails(`One;a＠example.com\nTwo;b＠example.com`)).toEqual([A, B]);
  expect(emails(`mailto:a%2Bqa@example.com\n\`${B}\`\n- ${X}`)).toEqual(["a+qa@example.com", B, X]);
  expect(emails(`[${A}|mailto:${A}]\n[Two|mailto:${B}]`)).toEqual([A, B]);
});
