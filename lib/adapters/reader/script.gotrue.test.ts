import { createHash } from "node:crypto";
import { afterAll, describe, expect, test } from "vitest";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { startGoTrue } from "@/test/gotrue-server";
import { HASHED_PASSWORD, literal, PASSWORD_HASHES } from "@/test/password-hashes";
import { query } from "@/test/postgres";
import { openReader } from "./postgres-reader";

const gotrue = await startGoTrue();
afterAll(() => gotrue.close());
const { api } = gotrue;
const reader = gotrue.real && openReader(await gotrue.reader());
const sql = (text) => query(process.env.TEST_GOTRUE_DB, text);
const factsOf = (id) => reader.call("sign_in_facts", [id]);

describe.runIf(gotrue.real)("on a real GoTrue's database", () => {
  test.each(PASSWORD_HASHES)("a password that is %s is called checkable only if it signs in", async (_, hash) => {
    const { id, email } = await api.create();
    await sql(`update auth.users set encrypted_password = ${literal(hash)} where id = '${id}'`);
    const { password_checkable } = await factsOf(id);
    expect(password_checkable).toBe((await api.signIn(email, HASHED_PASSWORD)).status === 200);
  });

  test("a sign-in shows with its method", async () => {
    const { id, email } = await api.create();
    await api.signIn(email, PASSWORD);
    expect(await factsOf(id)).toMatchObject({ sign_ins: [{ method: "password" }], unfinished_links: [] });
  });

  test("a customer's own PKCE link shows as unfinished once something else has opened it", async () => {
    const { id, email } = await api.create();
    const code_challenge = createHash("sha256").update(email).digest("base64url");
    await api.call("POST", "/recover", { email, code_challenge, code_challenge_method: "s256" });
    expect((await factsOf(id)).unfinished_links).toEqual([]);
    const [{ recovery_token }] = await sql(`select recovery_token from auth.users where id = '${id}'`);
    await fetch(`${gotrue.url}/verify?type=recovery&token=${recovery_token}`, { redirect: "manual" });
    expect(await factsOf(id)).toMatchObject({ sign_ins: [], unfinished_links: [{ method: "recovery" }] });
  });

  test("a customer is found by the new email after using only its link", async () => {
    const { id, email } = await api.create();
    const newEmail = freshEmail("new");
    const session = await api.signIn(email, PASSWORD);
    await api.call("PUT", "/user", { email: newEmail }, { bearer: session.body.access_token });
    const [{ token }] = await sql(`select email_change_token_new as token from auth.users where id = '${id}'`);
    await fetch(`${gotrue.url}/verify?type=email_change&token=${token}`, { redirect: "manual" });
    expect(await reader.call("holders", [newEmail])).toEqual([]);
    expect(await reader.call("ties", [newEmail])).toEqual([{ id, as: "half_moved" }]);
  });
});
