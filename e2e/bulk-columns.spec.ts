import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import Papa from "papaparse";
import { run } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { scratchFolder } from "../test/used-secrets";
import { expect, test } from "./fixtures";
import { button, expectFinished, field, radio } from "./screen";

const choose = (page, buffer) =>
  field(page, "Recipients file").setInputFiles({ name: "list", mimeType: "application/octet-stream", buffer });
const box = (page, name) => page.getByRole("checkbox", { name, exact: true });
const preview = (page) => page.getByRole("table", { name: "The first rows" });

const MEMBERS = Buffer.from("email,status\nada@example.com,Member\nleft@example.com,Deactivated\nci@example.com,Bot");

/** "Team" is the active sheet. Its third row and its column "Surname" are hidden. */
function workbook() {
  const row = (cells, number, more = "") =>
    `<row r="${number}"${more}>${cells.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("")}</row>`;
  const relations = (...targets) =>
    `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`).join("")}</Relationships>`;
  const parts = {
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": relations(
      ["worksheet", "worksheets/sheet1.xml"],
      ["worksheet", "worksheets/sheet2.xml"],
    ),
    "xl/workbook.xml": `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><bookViews><workbookView activeTab="1"/></bookViews><sheets><sheet name="Guests" sheetId="1" r:id="r0"/><sheet name="Team" sheetId="2" r:id="r1"/></sheets></workbook>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${row(["Email"], 1)}${row(["guest@example.com"], 2)}</sheetData></worksheet>`,
    "xl/worksheets/sheet2.xml": `<worksheet><cols><col min="3" max="3" hidden="1"/></cols><sheetData>${[
      row(["Email", "First name", "Surname", "Manager email"], 1),
      row(["ada@example.com", "Ada", "A", "lead1@example.com"], 2),
      row(["left@example.com", "Bo", "B", "lead2@example.com"], 3, ' hidden="1"'),
    ].join("")}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

/** "Иван" in Windows-1251. */
const CYRILLIC = Buffer.from("Email,Name\nivan@example.com,\xc8\xe2\xe0\xed\n", "latin1");

test("only ticked columns reach the account, and no secret reaches the screen, the server or the results", async ({
  page,
  desk,
  api,
}) => {
  const first = freshEmail();
  const second = freshEmail();
  const lines = [
    "Email,Name [displayName] Required,Language,Team,Notes,Initial password,Legacy,email_verified",
    `${first},Ada,en,red,slow payer,tulips44,none,true`,
    `${second},Bo,de,${"long ".repeat(900)},,tulips45,$2b$12$tulips46tulips46,true`,
    "c@example.com;Cy;tulips47",
  ];
  const posted = [];
  page.on("request", (request) => posted.push(request.postData()));
  await desk.enter(page, "admin", "/bulk");
  await field(page, "Reason").fill("migration");
  await choose(page, Buffer.from(lines.join("\n")));

  const columns = page.getByRole("group", { name: "Columns that become user metadata" });
  await expect(columns).toContainText(
    "Customers can read their own metadata, and it is included in their access tokens",
  );
  await expect(columns.getByRole("checkbox", { checked: true })).toHaveCount(2);
  for (const name of ["Initial password", "Legacy", "email_verified"]) await expect(box(page, name)).toBeDisabled();
  for (const name of ["Sheet", "Encoding", "Email column"]) await expect(field(page, name)).toHaveCount(0);
  await box(page, "Team").check();
  await box(page, "Language").uncheck();
  await expect(columns).toContainText("“Team” is left out of the metadata on line 3");

  await radio(page, "recovery").check();
  await expect(columns).toHaveCount(0);
  await radio(page, "invite").check();
  await expect(preview(page)).toContainText("displayName: Ada · Team: red");
  await expect(preview(page)).toContainText("Initial password: [hidden]");
  expect(await page.content()).not.toContain("tulips");
  await expectFinished(page, "bulk-columns");

  await button(page, "Generate links").click();
  await expect(page.getByText(/Finished\./)).toBeVisible({ timeout: 30_000 });
  const metadata = async (email) => (await api.search(email)).body.users[0].user_metadata;
  expect(await metadata(first)).toEqual({ displayName: "Ada", Team: "red" });
  expect(await metadata(second)).toEqual({ displayName: "Bo" });
  expect(posted.join()).toContain("Ada");
  expect(posted.join()).not.toMatch(/tulips|slow payer/);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download results").click()]);
  const text = readFileSync(await download.path(), "utf8");
  const { data, meta } = Papa.parse(text, { header: true, skipEmptyLines: true });
  expect(meta.fields.slice(6)).toEqual(["Name [displayName] Required", "Language", "Team", "Notes", "email_verified"]);
  expect(data.map(({ status }) => status)).toEqual(["made", "made", "skipped"]);
  expect(text).not.toContain("tulips");
});

test("the preview follows the hidden rows, the address column, the sheet and the encoding", async ({ page, desk }) => {
  await desk.enter(page, "admin", "/bulk");
  await choose(page, workbook());
  await expect(field(page, "Sheet")).toHaveValue("Team");
  await expect(page.getByText("1 row ready")).toBeVisible();
  await expect(box(page, "First name")).toBeChecked();
  await expect(box(page, "Surname")).not.toBeChecked();

  await box(page, "First name").uncheck();
  await box(page, "Include 1 hidden row").check();
  await expect(preview(page)).toContainText("left@example.com");
  await expect(box(page, "Include 1 hidden row")).toBeFocused();
  await expect(box(page, "First name")).not.toBeChecked();
  await field(page, "Email column").selectOption("4");
  await expect(preview(page).getByRole("cell", { name: "lead2@example.com", exact: true })).toBeVisible();
  await expectFinished(page, "bulk-choices");
  await field(page, "Sheet").selectOption("Guests");
  await expect(preview(page)).toContainText("guest@example.com");

  await choose(page, CYRILLIC);
  await field(page, "Encoding").selectOption("windows-1252");
  await expect(preview(page)).toContainText("Name: Èâàí");
  await field(page, "Encoding").selectOption("windows-1251");
  await expect(preview(page)).toContainText("Name: Иван");
});

test("rows that an export marks as inactive are left out until they are taken in", async ({ page, desk }) => {
  await desk.enter(page, "admin", "/bulk");
  await choose(page, MEMBERS);
  await expect(page.getByText("1 row ready")).toBeVisible();
  await expect(page.getByText("2 inactive rows were left out")).toBeVisible();
  await expectFinished(page, "bulk-inactive-rows");
  await box(page, "Include 2 inactive rows").check();
  await expect(preview(page)).toContainText("left@example.com");
});

test("linkdesk bulk check takes the same choices", async () => {
  const folder = scratchFolder().path;
  writeFileSync(join(folder, "list.xlsx"), workbook());
  writeFileSync(join(folder, "list.csv"), CYRILLIC);
  writeFileSync(join(folder, "members.csv"), MEMBERS);
  async function check(...args) {
    const { stdout, stderr } = await run(["bulk", "check", ...args], { folder });
    const rows = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return { stderr, rows: rows.map(({ email, metadata }) => [email, metadata]) };
  }
  const ada = ["ada@example.com", { "First name": "Ada" }];
  expect(await check("list.xlsx")).toEqual({
    rows: [ada],
    stderr: expect.stringMatching(/--sheet.*Guests[^]*--hidden-rows/),
  });
  expect((await check("list.xlsx", "--hidden-rows")).rows).toEqual([ada, ["left@example.com", { "First name": "Bo" }]]);
  expect((await check("members.csv", "--inactive-rows")).rows).toHaveLength(3);
  expect((await check("list.xlsx", "--sheet", "Guests")).rows).toEqual([["guest@example.com", {}]]);
  expect((await check("list.csv", "--encoding", "windows-1251")).rows).toEqual([
    ["ivan@example.com", { Name: "Иван" }],
  ]);
});
