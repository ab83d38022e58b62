import fc from "fast-check";
import { expect, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { templateFault } from "./check-template";
import { renderMessage } from "./render";
import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import { DEFAULT_TEMPLATES, phrasingFor } from "./templates";

test.each([
  ["body", "{{link}} {{ .ConfirmationURL }}", /\{\{.ConfirmationURL\}\} is not a placeholder/],
  ["body", "{{link}} {{new_email}}", /not a placeholder here/],
  ["body", "{{code}} {{link}", /is missing a brace/],
  ["body", "Hello {{name}}, {link}", /neither/],
  ["subject", "Your code is {{ code }}", /browser history/],
])("the %s %j is refused", (part, text, fault) => expect(templateFault("recovery", part, text)).toMatch(fault));

test.each(LINK_TYPES)("the default template for %s would be accepted", (type) => {
  expect(Object.entries(DEFAULT_TEMPLATES[type]).map(([part, text]) => templateFault(type, part, text))).toEqual([
    undefined,
    undefined,
  ]);
});

test("no name adds a line or a secret", () => {
  const secret = { link: "https://app.example.com/c#a=1&b=2", code: "026207" };
  const template = { subject: "For {{name}}", body: "{{name}}\n{{link}}" };
  const holds = (name) => {
    const { subject, body } = renderMessage(
      { ...phrasingFor(DEFAULT_POLICY, "recovery", "en"), template, values: { name } },
      secret,
      null,
    );
    expect(subject).not.toMatch(/[\r\n]|026207/);
    expect(body.split(/[\r\n\u2028]/)).toEqual([expect.any(String), secret.link]);
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'<>"&a\r\n\u2028', "{{code}}", "$&") }), holds), {
    seed: 7,
  });
});
