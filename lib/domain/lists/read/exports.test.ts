import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ENCODINGS, MAX_ROWS, type Reading } from "@/lib/domain/lists/table/list";
import { readList, readText } from "./read-list";

const A = "a@example.com";
const B = "b@example.com";
const C = "c@example.com";
const X = "x@example.com";

function list(reading: Reading) {
  if (!reading.ok) throw new Error(reading.problem.message);
  return reading.value;
}
const rows = (text: string) => list(readText(text)).rows.map(({ email, cells }) => [email, ...cells]);
const emails = (text: string) => list(readText(text)).rows.map(({ email }) => email);
const lines = (text: string) => list(readText(text)).rows.map(({ line }) => line);
const refusal = (text: string) => {
  const reading = readText(text);
  return reading.ok ? undefined : reading.problem;
};
const seeded = { seed: 12, numRuns: 200 };

describe("tables with bars and rules", () => {
  it.each([
    ["psql -A", `name|email\nOne|${A}\nTwo|${B}\n(2 rows)`],
    [
      "psql",
      `db=# select name, email from t where email <> '${X}';\n name | email\n------+------\n One  | ${A}\n Two  | ${B}\n(2 Zeilen)\n`,
    ],
    ["psql \\x", `-[ RECORD 1 ]---\nname  | One\nemail | ${A}\n-[ RECORD 2 ]---\nname  | Two\nemail | ${B}`],
    [
      "mysql",
      `+---+---+\n| name | email |\n+---+---+\n| One | ${A} |\n| Two | ${B} |\n+---+---+\n2 rows in set (0.00 sec)`,
    ],
    [
      "mysql \\G",
      `*** 1. row ***\n name: One\nemail: ${A}\n*** 2. row ***\n name: Two\nemail: ${B}\n2 rows in set (0.00 sec)`,
    ],
    ["sqlite3 -box", `┌──┬──┐\n│ name │ email │\n├──┼──┤\n│ One │ ${A} │\n│ Two │ ${B} │\n└──┴──┘`],
    ["sqlite3 -column", `name  email\n----  -------------\nOne   ${A}\nTwo   ${B}`],
    [
      "Markdown",
      `Ask ${X}\n\n| **name** | email |\n|:-|-:|\n| One | [${A}](mailto:${A}) |\n| Two | \`${B}\` |\n\nThanks`,
    ],
    ["Markdown without a frame", `name | email\n--- | ---\nOne | <${A}>\nTwo | [write](mailto:${B}?subject=x)`],
    ["guard apostrophes", `'name,'email\n"'One","'${A}"\n'Two,'${B}`],
    ["formula guards", `name,email\n="One",="${A}"\n"=""Two""",${B}`],
  ])("%s", (_, text) => {
    expect(list(readText(text)).columns).toEqual(["name"]);
    expect(rows(text)).toEqual([
      [A, "One"],
      [B, "Two"],
    ]);
  });

  it("reads sqlite3 without a header, and one column of psql", () => {
    expect(rows(`1|One|${A}\n2|Two|${B}`)).toEqual([
      [A, "1", "One"],
      [B, "2", "Two"],
    ]);
    expect(rows(` email\n-------\n ${A}\n(1 row)`)).toEqual([[A]]);
  });

  it("keeps a bar and a line break inside psql's values", () => {
    expect(rows(` id | note | email\n----+---+---\n auth0|1 | up  +| ${A}\n   | down |\n`)).toEqual([
      [A, "auth0|1", "up\ndown"],
    ]);
  });

  it("never takes name|address for an address", () => {
    expect(emails(`Email,Team\none|${A},x\n${B},y`)).toEqual([null, B]);
  });

  it("leaves bars alone in Slack's links and in a CSV's cells", () => {
    expect(emails(`<mailto:${A}|${A}>\n<mailto:${B}|${B}>`)).toEqual([A, B]);
    expect(emails(`Email,Note\n${A},"see\n| k | v |\n|--|--|\n| x | ${X} |\n"\n${B},a|b`)).toEqual([A, B]);
  });

  it("keeps an apostrophe that belongs to a value", () => {
    expect(rows(`Email,Name\n'o'neil@example.com,'O'Neil\n'${A}','t Hooft`)).toEqual([
      ["o'neil@example.com", "O'Neil"],
      [A, "'t Hooft"],
    ]);
  });

  it("reads back any Markdown table", () => {
    const value = fc.string({ unit: fc.constantFrom(..."ab1é |,;"), maxLength: 8 });
    const property = fc.property(
      fc.array(value, { minLength: 1, maxLength: 5 }),
      fc.constantFrom("", " "),
      (values, pad) => {
        const line = (...cells: string[]) =>
          `|${cells.map((cell) => pad + cell.replaceAll("|", "\\|") + pad).join("|")}|`;
        const text = [
          line("Note", "Email"),
          line("---", "---"),
          ...values.map((each, at) => line(each, `u${at}@example.com`)),
        ];
        expect(rows(text.join("\n"))).toEqual(values.map((each, at) => [`u${at}@example.com`, each.trim()]));
      },
    );
    fc.assert(property, seeded);
  });
});

describe("a pasted mail means its To and Cc", () => {
  const from = `Desk <${X}>`;
  it.each([
    [
      "Outlook",
      `From: ${from}\nSent: Monday, 9:14 AM\nTo: Last, First <${A}>; Two <${B}>\nCc: ${C}\nSubject: For ${X}\n\nHello\n${X}`,
    ],
    [
      "source",
      `Delivered-To: ${X}\nReceived: by host\n for <${X}>\nFrom: ${from}\nReply-To: ${X}\nTo: "Last, First" <${A}>,\n\t"Two,\n B" <${B}>\nBcc: ${X},\n y${X}\nCC: Team: ${C};\n\nTo: ${X}`,
    ],
    [
      "a Gmail forward",
      `---------- Forwarded message ---------\nFrom: ${from}\nDate: Mon\nSubject: Hi\nTo: One <${A}>, Two <\n${B}>, Three\nMore <${C}>\n\n${X}`,
    ],
    [
      "Gmail's details",
      `from:\t${from}\nto:\tOne <${A}>,\nTwo <${B}>\ncc:\t${C}\nbcc:\t${X}\ndate:\tMar 3\nmailed-by:\texample.com`,
    ],
    ["Gmail's heading", `${from}\nMar 3, 2025, 9:14 AM\nto ${A}, ${B}, ${C}\n\nHello`],
    ["no colons", `From ${from}\nDate Mon 9:14\nTo One <${A}>; Two <${B}>\nCc ${C}`],
    ["German", `Von: ${from}\nGesendet: Montag\nAn: ${A}; ${B}\nKopie: ${C}\nBetreff: Hallo`],
    ["French", `De\u00a0: ${from}\nÀ\u00a0: ${A}; ${B}\nCc\u00a0: ${C}\nCci\u00a0: ${X}\nObjet\u00a0: Salut`],
    ["Japanese", `差出人: ${from}\n宛先：${A}; ${B}\nCC: ${C}\n件名: x`],
    ["quoted and spaced", `> **From:** ${from}\n>\n> **To:** ${A}, ${B}\n>\n> **Cc:** ${C}\n> ${from}`],
    ["a thread", `From: ${from}\nTo: ${A}, ${B}, ${C}\nSubject: Re\n\nFrom: ${A}\nTo: ${X}`],
    ["one on each line", `To: ${A}\n${B}\n${C}`],
  ])("%s", (_, text) => expect(emails(text)).toEqual([A, B, C]));

  it("says which addresses it left out, and refuses a mail without recipients", () => {
    expect(list(readText(`From: ${X}\nTo: ${A}`)).remarks).toEqual([expect.stringMatching(/left out \(line 1\)/)]);
    expect(refusal(`From: ${from}\nTo: One; Two`)?.message).toContain("To and Cc");
    expect(emails(`From: ${from}\n${A}`)).toEqual([null, A]);
  });

  it("does not take a table for a mail", () => {
    expect(emails(`Note,Email\nTo: do,${A}\nDone,${B}`)).toEqual([A, B]);
    expect(emails(`A: One <${A}>\nB: Two <${B}>`)).toEqual([A, B]);
    expect(emails(`From: March\nTo: April\nEmail,Team\n${A},x`)).toEqual([A]);
    expect(emails(`Email,Note\n${A},"He wrote\nFrom: ${X}\nTo: ${C}\n"\n${B},x`)).toEqual([A, B]);
  });

  it("finds each recipient and its line, however the field is folded", () => {
    const person = fc.tuple(
      fc.constantFrom("", "One ", '"Last, First" ', '"To: me; you" '),
      fc.constantFrom(", ", "; ", ",\n ", ",\n"),
    );
    const property = fc.property(fc.array(person, { minLength: 1, maxLength: 8 }), (people) => {
      const to = people.map(([name, after], at) => `${name}<u${at}@example.com>${at < people.length - 1 ? after : ""}`);
      const text = `From: ${from}\nTo: ${to.join("")}\nSubject: ${X}\n\n${X}`;
      expect(emails(text)).toEqual(people.map((_, at) => `u${at}@example.com`));
      expect(lines(text)).toEqual(
        people.map((_, at) => text.split("\n").findIndex((line) => line.includes(`<u${at}@`)) + 1),
      );
    });
    fc.assert(property, seeded);
  });
});

describe("the email column of an export", () => {
  it.each([
    [
      "Entra's template",
      `version:v1.0,,\nName [displayName] Required,User name [userPrincipalName] Required,Block\nExample: Some One,${X},No\nOne,${A},No\nTwo,${B},No`,
    ],
    [
      "Entra's invitations",
      `version:v1.0\nEmail address to invite [inviteeEmail] Required,Url\nExample: ${X},x\n${A},x\n${B},x`,
    ],
    [
      "Google Workspace",
      `First Name [Required],Email Address [Required],Recovery Email,Work Secondary Email,Manager Email\nOne,${A},${X},${C},${X}\nTwo,${B},,,${X}`,
    ],
    [
      "Outlook's contacts",
      `E-mail Address,E-mail Display Name,E-mail 2 Address,E-mail 2 Display Name\n${A},One (${A}),${X},One (${X})\n${B},Two (${B}),,`,
    ],
    ["Google Contacts", `E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Value\nWork,${A},${X}\nHome,${B},`],
    ["Okta", `user.login,user.email,user.secondEmail\n${A},${A},${X}\n${B},${B},`],
    ["Clerk", `id,primary_email_address,verified_email_addresses\n1,${A},${A}|${X}\n2,${B},${B}`],
    ["HubSpot", `Contact owner,Email,Created by\n${X},${A},${X}\n${X},${B},${C}`],
    ["Firebase", `u1,${A},true,,,One,,1,${X}\nu2,${B},false,,,Two,,,`],
    [
      "Salesforce",
      `"Name","Email"\n"One","${A}"\n"Two","${B}"\n\n"Contacts"\n"Copyright (c) 2000-2025 salesforce.com, inc. All rights reserved."\n"Generated By:  Desk <${X}>"\n"Example Ltd"`,
    ],
  ])("%s", (_, text) => expect(emails(text)).toEqual([A, B]));

  it("offers the others where it did not ask", () => {
    expect(list(readText(`Manager email,Email\n${X},${A}`))).toMatchObject({
      addressColumn: 2,
      addressChoices: [{ column: 1 }, { column: 2 }],
    });
  });

  it.each([
    `Email,Email\n${A},${B}`,
    `Old email,New email\n${A},${B}`,
    `Email,Manager email\n,${X}`,
    `Email,Partner\n${A},${B}`,
  ])("asks about %j", (text) => expect(refusal(text)?.code).toBe("which_column"));
});

describe("JSON", () => {
  const both = (make: (email: string) => object) => [A, B].map(make);
  it.each([
    ["Auth0", both((email) => ({ name: email, email, identities: [{ profileData: { email: X } }] }))],
    ["Firebase", { users: both((email) => ({ email, providerUserInfo: [{ email: X }] })) }],
    [
      "Supabase",
      { data: { users: both((email) => ({ email, new_email: X, user_metadata: { email: C } })) }, error: null },
    ],
    ["Cognito", { Users: both((Value) => ({ Username: "u", Attributes: [{ Name: "email", Value }] })) }],
    ["Keycloak", { realm: "r", smtpServer: { from: X }, users: both((email) => ({ username: email, email })) }],
    ["Graph", { "@odata.context": "x", value: both((mail) => ({ mail, userPrincipalName: mail })) }],
    ["addresses", [A, B]],
    ["cells", [["Email"], [A], [B]]],
  ])("%s", (_, value) => {
    expect(emails(JSON.stringify(value))).toEqual([A, B]);
    expect(emails(JSON.stringify(value, null, 2))).toEqual([A, B]);
  });

  it("gives dotted names, whole numbers, and the line or place of each entry", () => {
    const text = `{"email":"${A}","id":12345678901234567890,"meta":{"tags":["x","y"],"no":null}}\n\n{"email":"${B}"}\n{}`;
    expect(list(readText(text))).toMatchObject({
      columns: ["id", "meta.tags", "meta.no"],
      rows: [{ line: 1, cells: ["12345678901234567890", "x, y", ""] }, { line: 3 }, { line: 4, email: null }],
    });
    expect(lines(`[\n\n"${A}",\n"${B}"]`)).toEqual([3, 4]);
    expect(lines(JSON.stringify([A, B]))).toEqual([1, 2]);
    expect(emails(`// exported today\n{"email":"${A}"}`)).toEqual([A]);
  });

  it.each([
    ["Line 2 is not valid JSON", `{"email":"${A}"}\n{"email":`],
    ["32 levels", "[".repeat(100_000)],
    ["500,000 values", `[[${"1,".repeat(500_001)}1]]`],
    ["500 characters", JSON.stringify([{ ["k".repeat(501)]: A }])],
    ["10,000 rows", JSON.stringify(Array(MAX_ROWS + 1).fill(A))],
    ["both “invite” and “blocked”", JSON.stringify({ invite: [A], blocked: [X] })],
    ["is empty", '{"users":[]}'],
  ])("refuses with %s", (words, text) => expect(refusal(text)?.message).toContain(words));

  it("keeps the address among too many fields", () => {
    const meta = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k${at}`, at]));
    const read = list(readText(JSON.stringify([{ meta, email: A }])));
    expect([read.rows[0]?.email, read.columns.length]).toEqual([A, 255]);
  });

  it("finds each entry whatever else it holds", () => {
    const more = fc.jsonValue({ maxDepth: 3 });
    const property = fc.property(fc.array(more, { minLength: 1, maxLength: 4 }), fc.boolean(), (values, asLines) => {
      const users = values.map((value, at) => ({ data: { value }, email: `u${at}@example.com` }));
      const text = asLines ? users.map((user) => JSON.stringify(user)).join("\n") : JSON.stringify({ users }, null, 1);
      expect(emails(text)).toEqual(users.map(({ email }) => email));
    });
    fc.assert(property, seeded);
  });
});

describe("encodings", () => {
  const file = (name: string) => Buffer.concat([Buffer.from(`Email,Name\n${A},`), Buffer.from(name, "hex")]);

  it.each([
    ["cp1250", "a3756b61737a", "Łukasz", "windows-1250"],
    ["windows-1251", "c8e2e0ed", "Иван", "windows-1251"],
    ["sjis", "8e529363".repeat(9), "山田".repeat(9), "shift_jis"],
  ])("is unsure of %s until it is chosen", async (encoding, hex, name, label) => {
    expect(list(await readList(file(hex))).encodingSure).toBe(false);
    expect(list(await readList(file(hex), { encoding }))).toMatchObject({
      encoding: label,
      encodingSure: true,
      rows: [{ cells: [name] }],
    });
  });

  it("points at the encoding when a code page breaks JSON", async () => {
    const bytes = Buffer.from(`{"email":"${A}","name":"\x95\x5c"}`, "latin1");
    expect(await readList(bytes)).toMatchObject({ problem: { code: "wrong_encoding" } });
    expect(list(await readList(bytes, { encoding: "shift_jis" })).rows[0]?.cells).toEqual(["表"]);
  });

  it("knows each encoding that it offers", () => {
    for (const { label } of ENCODINGS) expect(new TextDecoder(label).encoding).toBe(label);
  });

  it("refuses a label that is unknown or cannot fit", async () => {
    expect(await readList(file("41"), { encoding: "klingon" })).toMatchObject({
      problem: { code: "unknown_encoding" },
    });
    expect(await readList(file("41"), { encoding: "utf-16le" })).toMatchObject({ problem: { code: "wrong_encoding" } });
  });
});

it("never throws on scraps of any format", () => {
  const piece = fc.constantFrom(
    A,
    "|",
    "---",
    "+",
    " ",
    "\n",
    "To:",
    "From:",
    "[",
    "]",
    "{",
    "}",
    '"',
    ",",
    ":",
    "'",
    "-[ RECORD 1 ]",
  );
  const property = fc.property(fc.string({ unit: piece, maxLength: 25 }), (text) => {
    const reading = readText(text);
    for (const { email, cells } of reading.ok ? reading.value.rows : []) {
      expect(email ?? "").not.toContain("|");
      expect(cells).toHaveLength(list(reading).columns.length);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 2000 });
});
