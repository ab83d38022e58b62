import { describe, expect, test } from "vitest";
import { changePair, freshEmail } from "@/test/contract/client";
import { codes, openDesk } from "@/test/desk";
import { answer, isLinkCall, isSearch } from "@/test/gateway";

describe("with secure email change", async () => {
  const desk = await openDesk();
  const { api, gateway } = desk;

  test("both links are generated in turn, each for its own email, and both codes work", async () => {
    const user = await api.create();
    const newEmail = freshEmail("new");
    const { links, notes } = await desk.made("email_change", user.email, { newEmail });
    expect([links.map(({ recipient }) => recipient), notes]).toEqual([[user.email, newEmail], []]);
    for (const [index, { recipient, secrets }] of links.entries()) {
      expect(await api.enterCode("email_change", recipient, secrets.code)).toBe(["half done", "session"][index]);
    }
    expect((await api.user(user.id)).email).toBe(newEmail);
  });

  describe.each(["works", "fails"])("when the search %s", (search) => {
    test.each(["email_change", "email_change_current", "email_change_new"])(
      "%s ends both links made for a mistyped email",
      async (type) => {
        if (search === "fails") gateway.intercept(isSearch, () => answer(500, {}));
        const user = await api.create();
        const mistyped = await changePair(api, user);
        const { notes, links } = await desk.made(type, user.email, { newEmail: freshEmail("corrected") });
        expect(codes(notes)).toContain(search === "fails" ? "change_unchecked" : "change_corrected");
        expect([await api.open(mistyped.next), await api.open(mistyped.current)]).toEqual([
          "otp_expired",
          "otp_expired",
        ]);
        expect(await desk.open(links[0])).toBe("half done");
      },
    );
  });

  test("one link alone needs the other, and generating that link restarts the change", async () => {
    const user = await api.create();
    const newEmail = freshEmail("new");
    const current = await desk.made("email_change_current", user.email, { newEmail });
    expect(codes(current.notes)).toEqual(["other_link_needed"]);
    const next = await desk.made("email_change_new", user.email, { newEmail });
    expect(codes(next.notes)).toEqual(["change_restarts", "new_link_moves"]);
    expect([await desk.open(current.links[0]), await desk.open(next.links[0])]).toEqual(["half done", "session"]);
  });

  test("a new email that another account has stops", async () => {
    const user = await api.create();
    const other = await api.create();
    expect((await desk.stopped("email_change", user.email, { newEmail: other.email })).code).toBe("new_email_taken");
    expect(gateway.linkCalls()).toEqual([]);
  });

  test("when the second call fails, no link is shown", async () => {
    gateway.intercept(
      (call) => isLinkCall(call) && gateway.linkCalls().length === 2,
      () => answer(503, "<h1>Down</h1>"),
    );
    const result = await desk.make("email_change", (await api.create()).email, { newEmail: freshEmail() });
    expect(result).toEqual({
      ok: false,
      problem: expect.objectContaining({ message: expect.stringContaining("Only one of the two links") }),
    });
  });

  test.each(["recovery", "magiclink"])("a %s link says that it would end a pending change", async (type) => {
    const user = await api.create();
    const { new_email } = await changePair(api, user);
    expect((await desk.made(type, user.email, { redirectTo: "/account" })).notes).toMatchObject([
      { code: "ends_email_change", message: expect.stringContaining(new_email) },
    ]);
  });
});

describe("without secure email change", async () => {
  const desk = await openDesk({ group: "strict" });

  test("there is one link, for the new email, and the reason why", async () => {
    const user = await desk.api.create();
    const newEmail = freshEmail("new");
    expect((await desk.stopped("email_change_current", user.email, { newEmail })).code).toBe("secure_change_off");
    const { links, notes } = await desk.made("email_change", user.email, { newEmail });
    expect([links.map(({ recipient }) => recipient), codes(notes)]).toEqual([[newEmail], ["one_link_only"]]);
    expect(await desk.open(links[0])).toBe("session");
  });
});

describe("with autoconfirm", async () => {
  const desk = await openDesk({ group: "autoconfirm" });

  test("either link alone moves the account, and a note says so", async () => {
    const { links, notes } = await desk.made("email_change", (await desk.api.create()).email, {
      newEmail: freshEmail(),
    });
    expect([codes(notes), await desk.open(links[0])]).toEqual([["either_link_moves"], "session"]);
  });

  test("an older server, which still wants both links, is not said to take one", async () => {
    desk.gateway.intercept(
      ({ path }) => path === "/health",
      () => answer(200, { name: "GoTrue", version: "v2.151.0" }),
    );
    const { notes } = await desk.made("email_change_new", (await desk.api.create()).email, { newEmail: freshEmail() });
    expect(codes(notes)).toEqual(["new_link_moves"]);
  });
});
