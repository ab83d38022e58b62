import { beforeEach, expect, test } from "vitest";
import { searchAccounts } from "@/lib/use-cases/accounts/search";
import { freshEmail, PASSWORD, withAuthenticator } from "@/test/contract/client";
import { actor, codes, openDesk, PASSWORD_PAGE } from "@/test/desk";
import { answer, hang, isLinkCall, isSearch } from "@/test/gateway";

const desk = await openDesk();
const { api, gateway, gotrue } = desk;
beforeEach(() => desk.setPolicy(PASSWORD_PAGE));
const support = actor("support");
const search = async (q) => (await searchAccounts(desk.as(support), { project: "default", q })).value;
const unconfirmed = async () => api.link("signup", freshEmail(), { password: PASSWORD });

/** Staff who waited for the card send the account's id; those who paste and press Enter do not. */
const WAYS = [
  ["after the look-up", ({ id }) => ({ accountId: id })],
  ["at once", () => ({})],
];

test.each([
  ["fails", () => answer(500, { code: 500, error_code: "unexpected_failure", msg: "Database error finding users" })],
  ["hangs", hang],
  ["misses", () => answer(200, { users: [] })],
])("when the search %s, links are generated and the rules run on the reply", async (_, reply) => {
  gateway.intercept(isSearch, reply);
  const invited = await api.link("invite", freshEmail());
  const started = Date.now();
  expect(await desk.open((await desk.made("invite", invited.email)).links[0])).toBe("session");
  expect(Date.now() - started).toBeLessThan(4500);

  const banned = await api.create();
  await api.update(banned.id, { ban_duration: "1h" });
  expect((await desk.stopped("recovery", banned.email)).code).toBe("banned");
  expect((await desk.events(banned.email)).at(-1).outcome).toBe("withheld");
});

test("a broken row spoils the search, and the new account's link says what went unchecked", async () => {
  const email = freshEmail().replace("@", "@broken.");
  const broken = await api.create({ email: `x${email}` });
  await gotrue.breakRow(broken.email);
  expect(codes((await desk.made("invite", email)).notes)).toEqual(["sso_unchecked"]);
  expect((await desk.stopped("magiclink", broken.email)).message).toMatch(/row that was inserted by hand/);
});

test.each(["recovery", "magiclink"])("a %s link takes no search, and two calls in a row at most", async (type) => {
  const user = await api.create();
  let rounds = 0;
  let underWay = 0;
  gateway.intercept(
    () => true,
    async (pass) => {
      if (underWay++ === 0) rounds++;
      await new Promise((resolve) => setTimeout(resolve, 100));
      return pass().finally(() => underWay--);
    },
  );
  await desk.made(type, user.email, { accountId: user.id, redirectTo: "https://app.example.com/reset" });
  expect(rounds).toBe(2);
  await desk.made(type, (await api.create()).email);
  expect(gateway.calls.filter(isSearch)).toEqual([]);
});

test.each(["recovery", "email_change", "email_change_current", "email_change_new"])(
  "%s for an unknown email stops",
  async (type) => {
    expect((await desk.stopped(type, freshEmail(), { newEmail: freshEmail() })).code).toBe("no_account");
  },
);

test.each(["invite", "signup"])(
  "%s for a confirmed account offers recovery, with or without the search",
  async (type) => {
    const { email } = await api.create();
    const expected = { code: "already_confirmed", steps: [{ values: { type: "recovery" } }] };
    expect(await desk.stopped(type, email, { password: PASSWORD })).toMatchObject(expected);
    gateway.intercept(isSearch, () => answer(500, {}));
    expect(await desk.stopped(type, email, { password: PASSWORD })).toMatchObject(expected);
  },
);

test.each(WAYS)("a ban stops the link %s, and one that has ended does not", async (_, way) => {
  const user = await api.create();
  const { banned_until } = (await api.update(user.id, { ban_duration: "24h" })).body;
  expect((await desk.stopped("recovery", user.email, way(user))).message).toContain(
    new Date(banned_until).toISOString().slice(0, 10),
  );
  await api.update(user.id, { ban_duration: "1ms" });
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect((await desk.made("recovery", user.email)).notes).toEqual([]);
});

test.each(["invite", "signup", "magiclink", "recovery", "email_change"])(
  "%s for an SSO account's email makes no second account",
  async (type) => {
    const email = freshEmail();
    const accountId = await gotrue.addSsoAccount(email);
    const more = { password: PASSWORD, newEmail: freshEmail() };
    expect((await desk.stopped(type, email, { ...more, accountId })).code).toBe("sso_only");
    expect((await desk.stopped(type, email, more)).code).toBe(
      ["magiclink", "recovery"].includes(type) ? "no_account" : "sso_only",
    );
    expect((await api.search(email)).body.users).toHaveLength(1);
  },
);

test("beside an SSO account, the link opens the other one and says so", async () => {
  const user = await api.create();
  const { account, notes } = await desk.made("recovery", user.email, {
    accountId: await gotrue.addSsoAccount(user.email),
  });
  expect([account.id, codes(notes)]).toEqual([user.id, ["sso_twin"]]);
});

test("a soft-deleted account, found by id, stops", async () => {
  const user = await api.create();
  await api.call("DELETE", `/admin/users/${user.id}`, { should_soft_delete: true });
  expect(await search(user.id)).toMatchObject([{ deleted: true }]);
  expect((await desk.stopped("magiclink", user.email, { accountId: user.id })).code).toBe("deleted");
  expect(gateway.linkCalls()).toEqual([]);
});

test.each(WAYS)("an authenticator is noted %s", async (_, way) => {
  const { user } = await withAuthenticator(api);
  expect(codes((await desk.made("recovery", user.email, way(user))).notes)).toEqual(["needs_authenticator"]);
});

test("a pending link is noted, with its maker where known, unless it has expired or been used", async () => {
  const user = await api.create();
  await api.link("recovery", user.email);
  expect((await desk.made("magiclink", user.email, { accountId: user.id }, support)).notes[0].message).toBe(
    "The earlier link generated just now no longer works.",
  );
  const second = await desk.made("recovery", user.email);
  expect(second.notes[0].message).toContain("(Sign-in link) generated just now by support@staff.example.com");
  await desk.open(second.links[0]);
  expect((await desk.made("recovery", user.email)).notes).toEqual([]);
  await desk.setPolicy({ lifetimeSeconds: 1 });
  await new Promise((resolve) => setTimeout(resolve, 1100));
  expect((await desk.made("recovery", user.email)).notes).toEqual([]);
});

test("two staff at once are served in turn, and the second is told that the first link has ended", async () => {
  const { email } = await api.create();
  const both = await Promise.all([desk.made("recovery", email, {}, support), desk.made("magiclink", email)]);
  const [first, second] = both.toSorted((one, other) => one.id - other.id);
  expect(first.notes).toEqual([]);
  expect(second.notes[0].message).toMatch(/by \w+@staff.example.com no longer works/);
  expect([await desk.open(first.links[0]), await desk.open(second.links[0])]).toEqual(["otp_expired", "session"]);
});

test("a second signup's password is ignored, unless an admin replaces it logged", async () => {
  const { email } = await unconfirmed();
  const password = "the second password";
  expect(codes((await desk.made("signup", email, { password })).notes)).toContain("password_ignored");
  expect((await desk.stopped("signup", email, { password, replacePassword: true }, support)).code).toBe("forbidden");

  const { links, notes } = await desk.made("signup", email, { password, replacePassword: true });
  expect(codes(notes)).toContain("password_replaced");
  expect(await desk.open(links[0])).toBe("session");
  expect([(await api.signIn(email, password)).status, (await api.signIn(email)).status]).toEqual([200, 400]);
  expect(await desk.events(email)).toContainEqual(
    expect.objectContaining({ action: "account.replace_password", outcome: "ok" }),
  );
});

test.each(["invite", "magiclink", "recovery", "email_change"])(
  "%s for an unconfirmed account warns of its password",
  async (type) => {
    const { notes } = await desk.made(type, (await unconfirmed()).email, { newEmail: freshEmail() });
    expect(notes[0]).toMatchObject({
      message: expect.stringContaining("activates any password"),
      steps: [{ do: "discard_password" }],
    });
  },
);

test("the password can be discarded first, but never a confirmed account's", async () => {
  const stranger = await unconfirmed();
  const confirmed = await api.create();
  for (const { email, id } of [stranger, confirmed]) {
    expect(
      await desk.open(
        (await desk.made("magiclink", email, { accountId: id, discardPassword: true }, support)).links[0],
      ),
    ).toBe("session");
  }
  expect([(await api.signIn(stranger.email)).status, (await api.signIn(confirmed.email)).status]).toEqual([400, 200]);
});

test("after Linkdesk's own invite there is no password to fear, but new metadata is ignored", async () => {
  const email = freshEmail();
  expect((await desk.made("invite", email, { metadata: '{"team": "red"}' })).notes).toEqual([]);
  expect(codes((await desk.made("invite", email, { metadata: '{"team": "blue"}' })).notes)).toEqual([
    "replaces_link",
    "metadata_ignored",
  ]);
  expect(codes((await desk.made("recovery", email)).notes)).toEqual(["ends_other_link"]);
});

test("the freshly read user decides", async () => {
  const user = await api.create();
  const moved = freshEmail("moved");
  await api.update(user.id, { email: moved });
  expect(await desk.stopped("magiclink", user.email, { accountId: user.id })).toMatchObject({
    code: "address_moved",
    steps: [{ values: { email: moved } }],
  });
  expect(gateway.linkCalls()).toEqual([]);
});

test.each([
  ["another account", "other_account", (email) => api.create({ email })],
  ["another type", "created_account", () => undefined],
])("a reply for %s is withheld and recorded", async (_, code, meanwhile) => {
  const user = await api.create();
  gateway.intercept(isLinkCall, async (pass) => {
    await api.call("DELETE", `/admin/users/${user.id}`, {});
    await meanwhile(user.email);
    return pass();
  });
  expect((await desk.stopped("magiclink", user.email, { accountId: user.id })).code).toBe(code);
  expect((await desk.events(user.email)).at(-1).outcome).toBe("withheld");
});
