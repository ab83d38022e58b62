import { expect, test } from "vitest";
import { freshEmail, refusal, type Reply } from "./client";
import { underTest } from "./under-test";

const { api, breakRow } = await underTest();
const said = ({ status, body }: Reply) => `${status} ${body.msg}`;

test("whatever reads a row with a NULL token column answers 500", async () => {
  const { id, email } = await api.create();
  const other = await api.create();
  await breakRow(email);
  expect(said(await api.search(email))).toBe("500 Database error finding users");
  expect(said(await api.call("GET", `/admin/users/${id}`))).toBe("500 Database error loading user");
  expect(said(await api.update(id, { ban_duration: "1h" }))).toBe("500 Database error loading user");
  expect(said(await api.call("DELETE", `/admin/users/${id}`))).toBe("500 Database error loading user");
  expect(said(await api.generate({ type: "recovery", email }))).toBe("500 Database error finding user");
  expect(said(await api.generate({ type: "email_change_new", email }))).toBe("500 Database error finding user");
  expect(said(await api.generate({ type: "email_change_new", email: other.email, new_email: email }))).toBe(
    "500 Database error checking email",
  );
  expect(said(await api.call("POST", "/admin/users", { email }))).toBe("500 Database error checking email");
  expect(said(await api.signIn(email))).toBe("500 Database error querying schema");
  expect(said(await api.call("POST", "/recover", { email }))).toBe("500 Unable to process request");
});

test("a link made before the row broke fails", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  await breakRow(link.email);
  expect(await api.open(link)).toBe("unexpected_failure");
  expect(await api.enterCode("recovery", link.email, link.email_otp)).toBe("500 unexpected_failure");
});

test("a broken near match spoils its page of the search, but not the link", async () => {
  const email = freshEmail();
  await api.create({ email: `jo${email}` });
  await api.create({ email });
  await breakRow(`jo${email}`);
  expect(refusal(await api.search(email))).toBe("500 unexpected_failure");
  expect((await api.search(email, "&per_page=1")).status).toBe(200);
  expect(await api.open(await api.link("recovery", email))).toBe("session");
});
