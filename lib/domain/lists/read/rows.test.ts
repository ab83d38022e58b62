import { describe, expect, it } from "vitest";
import { type List, type Reading } from "@/lib/domain/lists/table/list";
import { readText } from "./read-list";

const A = "a@example.com";
const B = "b@example.com";
const C = "c@example.com";

function list(reading: Reading): List {
  if (!reading.ok) throw new Error(reading.problem.message);
  return reading.value;
}
const rows = (reading: Reading) => list(reading).rows.map(({ email, cells }) => [email, ...cells]);
const lines = (text: string) => list(readText(text)).rows.map(({ line, email }) => [line, email]);
const problem = (reading: Reading) => (reading.ok ? undefined : reading.problem);

describe("rows and their lines", () => {
  it.each([
    [
      "a To line",
      `${A}; "Last, First" <${B}>, ${C}`,
      [
        [1, A],
        [1, B],
        [1, C],
      ],
    ],
    [
      "Outlook's To line",
      `To: Last, First <${A}>; Other, Name <${B}>`,
      [
        [1, A],
        [1, B],
      ],
    ],
    [
      "a wrapped To line",
      `${A}, ${B},\n ${C}`,
      [
        [1, A],
        [1, B],
        [2, C],
      ],
    ],
    [
      "a To line with an invalid email",
      `${A}, oops, ${B}, ${C}`,
      [
        [1, A],
        [1, null],
        [1, B],
        [1, C],
      ],
    ],
    [
      "spaces between emails",
      `${A} ${B}`,
      [
        [1, A],
        [1, B],
      ],
    ],
    [
      "quoted names",
      `"Last, First" <${A}>\n${B}\n"Other; Name" <${C}>`,
      [
        [1, A],
        [2, B],
        [3, C],
      ],
    ],
    [
      "unquoted names",
      `Email\nLast, First <${A}>\n${B}`,
      [
        [2, A],
        [3, B],
      ],
    ],
    [
      "a separator after each",
      `${A};\n${B};`,
      [
        [1, A],
        [2, B],
      ],
    ],
    [
      "line breaks in cells",
      `sep=,\r\nEmail,Note\r\n${A},"x\r\n\r\ny"\r\n\r\n${B},z`,
      [
        [3, A],
        [7, B],
      ],
    ],
    ["a title with a comma above one column", `Email list, March\nEmail\n${A}`, [[3, A]]],
    [
      "a heading among the rows",
      `${A}\nEmail\n${B}`,
      [
        [1, A],
        [2, null],
        [3, B],
      ],
    ],
    [
      "a bad row under the header",
      `Email\nno email\n${A}`,
      [
        [2, null],
        [3, A],
      ],
    ],
    [
      "a row without an email",
      `Email,Team\n,Sales\n${A},x`,
      [
        [2, null],
        [3, A],
      ],
    ],
  ])("%s", (_, text, expected) => expect(lines(text)).toEqual(expected));

  it.each(["not-an-email", "bademail", "mail.example.com", "a at example.com", "a@", "Some Name", "oops"])(
    "reports %s on the first line of a list without a header",
    (bad) => {
      expect(lines(`${bad}\n${A}`)).toEqual([
        [1, null],
        [2, A],
      ]);
      expect(lines(`${bad},Sales\n${A},Sales`)).toEqual([
        [1, null],
        [2, A],
      ]);
    },
  );

  it("names the first line of a repeat", () => {
    expect(list(readText(`${B}\n${A}\nDesk <A@Example.com>`)).rows[2]).toMatchObject({
      email: null,
      typed: "Desk <A@Example.com>",
      fault: expect.stringContaining("line 2"),
    });
  });

  it("keeps every address of a long line whole", () => {
    const all = Array.from({ length: 500 }, (_, at) => `u${at}@example.com`);
    for (const between of [" ", ", ", ";"]) expect(rows(readText(all.join(between))).flat()).toEqual(all);
  });

  it.each([
    [`Email,Team\n${A},"open\n${B},x`, 2],
    [`Email;Team\n${A};x\n${B};"open\n${C};"closed"`, 3],
    [`${A}\n"${B}\n${C}`, 2],
    [`Email,One,Two\n${A},"x\ny","open\n${B},x,y`, 3],
  ])("names the line of the open quote in %j", (text, line) => {
    expect(problem(readText(text))?.message).toContain(`Line ${line} opens`);
  });

  it("says when two stray quotes enclose rows", () => {
    expect(list(readText(`Email,Size\n${A},"5\n${B},6"`)).remarks).toEqual([expect.stringContaining("line 2")]);
  });
});
