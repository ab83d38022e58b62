import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { LANGUAGES } from "@/lib/domain/languages/language";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { noticeOf } from "@/lib/domain/messages/notices";
import { ACME, SECRET, sampleMail } from "@/test/sample-mail";
import { previewMail, renderMail } from "./render-mail";

async function read(mail) {
  const rendered = await renderMail(mail);
  const [body] = DomUtils.getElementsByTagName("body", parseDocument(rendered.html));
  const all = (name) => DomUtils.getElementsByTagName(name, body);
  const texts = (name) => all(name).map((element) => DomUtils.textContent(element));
  const tags = DomUtils.findAll(() => true, body.children).map(({ name }) => name);
  return { ...rendered, all, texts, tags, hrefs: all("a").map(({ attribs }) => attribs.href) };
}

test("a reset mail names the product, and has a heading, one button, the code, the expiry, whom to ask and the URL", async () => {
  const mail = await read(sampleMail({ brand: ACME }));
  expect(mail.subject).toBe("Reset your Acme password");
  expect(mail.texts("h1")).toEqual(["Reset your password"]);
  expect(mail.hrefs).toEqual([SECRET.link, "mailto:help@example.com"]);
  expect(mail.texts("a")[0]).toBe("Choose a new password");
  expect(mail.all("a").every(({ attribs }) => "ses:no-track" in attribs)).toBe(true);
  expect(mail.texts("p")).toEqual(
    expect.arrayContaining(["Acme", SECRET.code, expect.stringContaining("expires in 1 hour"), SECRET.link]),
  );
  for (const part of [SECRET.link, SECRET.code, "expires in 1 hour", "help@example.com"])
    expect(mail.text).toContain(part);
});

test.each(LANGUAGES)("every default mail in %s names the product, and reads well without a name", async (language) => {
  for (const type of LINK_TYPES) {
    const named = await read(sampleMail({ type, language, brand: ACME }));
    expect(named.subject).toContain("Acme");
    expect(named.texts("p")).toContain(SECRET.code);
    expect(named.html).toContain(`lang="${language}"`);
    const unnamed = await read(sampleMail({ type, language }));
    expect(unnamed.subject).toBe(named.texts("h1")[0]);
    expect(unnamed.hrefs).toEqual([SECRET.link]);
  }
});

test("the logo is attached with its size, and only the preview has it as a data URL", async () => {
  const mail = await read(sampleMail({ brand: ACME }));
  expect(mail.all("img").map(({ attribs }) => attribs)).toMatchObject([
    { src: `cid:${mail.images[0].id}`, width: "200", height: "48" },
  ]);
  expect(`data:${mail.images[0].contentType};base64,${mail.images[0].base64}`).toBe(ACME.logo);
  expect(mail.html).not.toContain("data:");
  expect(await previewMail(sampleMail({ brand: ACME }))).toContain(ACME.logo);
  expect((await renderMail(sampleMail())).images).toEqual([]);
});

test("a saved template gets the layout, with its own subject as the heading and the expiry added", async () => {
  const template = {
    subject: "Back in, {{name}}",
    body: "Open this ({{link}}).\nOr type {{ code }} there.\n\nAgain: {{link}}",
  };
  const mail = await read(
    sampleMail({ template, name: "Ada", brand: { ...ACME, contact: "https://example.com/help" } }),
  );
  expect(mail.texts("h1")).toEqual(["Back in, Ada"]);
  expect(mail.hrefs).toEqual([SECRET.link, "https://example.com/help"]);
  expect(mail.texts("strong")).toEqual([SECRET.code]);
  expect(mail.text).toContain("expires in 1 hour");
  expect(
    mail
      .texts("p")
      .slice(1, 5)
      .map((text) => text.trim()),
  ).toEqual([
    "Open this",
    `Or type ${SECRET.code} there.`,
    `Again: ${SECRET.link}`,
    "The link works once, and expires in 1 hour.",
  ]);
});

test("a template without the link or the code leaves that out of the HTML too", async () => {
  const codeOnly = await renderMail(sampleMail({ template: { subject: "Code", body: "Type this:\n{{code}}" } }));
  expect(codeOnly.html).not.toContain("token=abc");
  const linkOnly = await renderMail(sampleMail({ template: { subject: "Link", body: "{{link}}" } }));
  expect(linkOnly.html).not.toContain(SECRET.code);
});

test("no customer's name or product's name adds a tag, a button or a code", async () => {
  const template = { subject: "For {{name}} at {{project}}", body: "Hello {{name}}, from {{project}}\n{{link}}" };
  const withText = (text) => read(sampleMail({ template, name: `a${text}`, brand: { ...ACME, name: `a${text}` } }));
  const { tags } = await withText("");
  const staysText = async (text) => {
    const mail = await withText(text);
    expect(mail.tags).toEqual(tags);
    expect(mail.html + mail.subject).not.toContain(SECRET.code);
    expect(mail.subject).not.toMatch(/[\r\n]/);
  };
  const unit = fc.constantFrom(...'<>"&a\r\n\u2028', "<a href=x>", "{{code}}", "{{link}}", "$&");
  await fc.assert(fc.asyncProperty(fc.string({ unit }), staysText), { seed: 7, numRuns: 60 });
});

test("a notice has the product's name, logo and contact, and no button", async () => {
  const link = { email: "ada@example.com", type: "recovery", created_at: 0, language: "en", lost_mailbox: 0 };
  const mail = await read(noticeOf(link, ACME));
  expect(mail.subject).toBe("Acme: Our staff created a link for your account");
  expect(mail.hrefs).toEqual(["mailto:help@example.com"]);
  expect(mail.text).toContain("help@example.com");
  expect(mail.images).toHaveLength(1);
});
