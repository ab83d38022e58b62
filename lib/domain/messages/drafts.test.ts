import fc from "fast-check";
import { expect, test } from "vitest";
import { mailtoDraft } from "./drafts";

const link = "https://api.example.com/verify?token=abc&redirect_to=https%3A%2F%2Fapp.example.com%2Fa%2Bb";
const bodyOf = (draft) => decodeURIComponent(draft.split("&body=")[1]);

test("a draft is encoded once, with %20 and CRLF", () => {
  const draft = mailtoDraft("o'neil+qa@example.com", { subject: "A & B", body: `Hello there,\n${link}` });
  expect(draft).toMatch(/^mailto:o'neil%2Bqa@example.com\?subject=A%20%26%20B&body=Hello%20there%2C%0D%0Ahttps/);
  expect(bodyOf(draft)).toBe(`Hello there,\r\n${link}`);
});

test("any text survives a draft's encoding, and none adds a header", () => {
  const text = fc.string({ unit: "grapheme", maxLength: 30 });
  const holds = (subject, body) => {
    const draft = mailtoDraft("a?cc=b&c@example.com", { subject, body });
    expect([...new URL(draft).searchParams]).toEqual([
      ["subject", subject],
      ["body", body],
    ]);
  };
  fc.assert(fc.property(text, text, holds), { seed: 3 });
});

test("a draft that is too long is not offered", () => {
  expect(mailtoDraft("ada@example.com", { subject: "", body: " ".repeat(600) })).toBeNull();
});
