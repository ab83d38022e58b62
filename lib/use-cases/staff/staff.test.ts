import { TOTP } from "otpauth";
import { afterEach, expect, test, vi } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { HOUR, MINUTE } from "@/lib/domain/text/time";
import { beginEnrolment, enrolAuthenticator } from "@/lib/use-cases/sign-in/authenticator";
import { changePassword } from "@/lib/use-cases/sign-in/change-password";
import { signInWithCompany } from "@/lib/use-cases/sign-in/company-sign-in";
import { guard } from "@/lib/use-cases/sign-in/guard";
import { signInWithPassword } from "@/lib/use-cases/sign-in/sign-in";
import { browserMark } from "@/lib/use-cases/sign-in/throttle";
import { STAFF_PASSWORD as password } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { addStaff } from "./add-staff";
import { changeAccess, disableStaff, resetStaff } from "./change-staff";

const codeOf = (result) => result.problem?.code ?? "ok";
const later = (ms) => vi.setSystemTime(Date.now() + ms);

afterEach(() => vi.useRealTimers());

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: { LINKDESK_REQUIRE_TOTP: "true" } });
  const signIn = (email, more) => signInWithPassword(desk, { email, password, ip: "192.0.2.1", ...more });
  const asks = async (sessionId, permission = "self", active = true) =>
    guard(desk, { sessionId, ip: null, active }, permission);
  async function member(role = "support") {
    const email = freshEmail("staff");
    await addStaff(desk.as(TERMINAL), { email, role, password });
    const session = (await signIn(email)).value;
    return { email, session, actor: (await asks(session)).value };
  }

  test("the last admin can be neither disabled nor demoted, even by two at once", async () => {
    const one = await member("admin");
    const other = await member("admin");
    const results = await Promise.all([
      disableStaff(desk.as(one.actor), other),
      changeAccess(desk.as(other.actor), { email: one.email, role: "support", projects: null }),
    ]);
    expect(results.map(codeOf)).toEqual(["ok", "last_admin"]);
    expect(codeOf(await disableStaff(desk.as(TERMINAL), one))).toBe("last_admin");
  });

  test("password staff must enrol, and no code is accepted twice", async () => {
    const { email, session, actor } = await member();
    const earlier = (await signIn(email)).value;
    expect(codeOf(await asks(session, "links.make"))).toBe("enrolment_needed");
    const { secret, sealed } = beginEnrolment(desk.as(actor));
    const code = () => new TOTP({ secret }).generate();
    const first = code();
    const [recovery] = (await enrolAuthenticator(desk.as(actor), { enrolment: sealed, code: first }, session)).value;
    expect([codeOf(await asks(session, "links.make")), codeOf(await asks(earlier))]).toEqual(["ok", "signed_out"]);

    expect([codeOf(await signIn(email)), codeOf(await signIn(email, { code: first }))]).toEqual([
      "code_needed",
      "wrong_code",
    ]);
    later(MINUTE);
    for (const once of [code(), recovery.toUpperCase()]) {
      expect(
        (await Promise.all([signIn(email, { code: once }), signIn(email, { code: once })])).map(codeOf).sort(),
      ).toEqual(["ok", "wrong_code"]);
    }
    const stored = JSON.stringify([
      await desk.db.selectFrom("staff").selectAll().execute(),
      await desk.db.selectFrom("recovery_codes").selectAll().execute(),
      await desk.db.selectFrom("sessions").selectAll().execute(),
    ]);
    for (const credential of [secret, recovery, password, session]) expect(stored).not.toContain(credential);

    for (let guess = 0; guess < 5; guess++) await signIn(email, { code: "wrong", ip: `192.0.2.${guess + 10}` });
    later(MINUTE);
    expect(codeOf(await signIn(email, { code: code() }))).toBe("throttled");
  });

  test("guesses are throttled for a while, and never lock out a browser that has signed in", async () => {
    const { email } = await member();
    const guesses = await Promise.all(
      Array.from({ length: 8 }, () => signIn(email, { password: "a guess", ip: "198.51.100.1" })),
    );
    expect(guesses.filter((guess) => codeOf(guess) === "throttled")).toHaveLength(3);
    expect((await signIn(email, { ip: "198.51.100.1" })).problem.message).toContain("Try again in 15 minutes");
    expect(codeOf(await signIn(email))).toBe("ok");

    await Promise.all(
      Array.from({ length: 15 }, (_, n) => signIn(email, { password: "a guess", ip: `203.0.113.${n}` })),
    );
    expect(codeOf(await signIn(email, { browser: browserMark(desk, "other@example.com") }))).toBe("throttled");
    expect(codeOf(await signIn(email, { browser: browserMark(desk, email) }))).toBe("ok");
    await resetStaff(desk.as(TERMINAL), { email, password });
    expect(codeOf(await signIn(email, { ip: "198.51.100.1" }))).toBe("ok");
  });

  test("a session ends when idle, which background reads do not prevent, and after 12 hours in any case", async () => {
    const idle = await member();
    const busy = await member();
    for (let minutes = 45; minutes < 12 * 60; minutes += 45) {
      later(45 * MINUTE);
      expect(codeOf(await asks(busy.session))).toBe("ok");
      expect(codeOf(await asks(idle.session, "self", false))).toBe(minutes < 60 ? "ok" : "signed_out");
    }
    later(0.8 * HOUR);
    expect(codeOf(await asks(busy.session))).toBe("signed_out");
  });

  test("a new role, a new password, a reset and disabling each count from the next request", async () => {
    const { email, session, actor } = await member();
    await changeAccess(desk.as(TERMINAL), { email, role: "qa", projects: ["staging"] });
    expect((await asks(session)).value).toMatchObject({ role: "qa", projects: ["staging"] });
    expect(codeOf(await changePassword(desk.as(actor), { current: "not it", password: "a newer long password" }))).toBe(
      "wrong_credentials",
    );
    await changePassword(desk.as(actor), { current: password, password: "a newer long password" });
    expect([codeOf(await asks(session)), codeOf(await signIn(email))]).toEqual(["signed_out", "wrong_credentials"]);

    for (const end of [resetStaff, disableStaff]) {
      const other = await member();
      await end(desk.as(TERMINAL), { email: other.email });
      expect([codeOf(await asks(other.session)), codeOf(await signIn(other.email))]).toEqual([
        "signed_out",
        "wrong_credentials",
      ]);
    }
  });

  test("a company account needs proof beside its email, and is bound to issuer and subject", async () => {
    const { email } = await member();
    const token = { iss: "https://id.example.com", sub: email };
    const enter = async (idToken, userinfo = {}) =>
      codeOf(await signInWithCompany(desk, { ...token, ...idToken }, userinfo, null));
    expect(await enter({ email }, { email: "other@example.com", email_verified: true })).toBe("not_staff");
    expect(await enter({ email })).toBe("email_unverified");
    expect(await enter({ email, xms_edov: true })).toBe("ok");
    expect(await enter({ email, email_verified: true, iss: "https://other.example.com" })).toBe("other_identity");
    expect(await enter({ email: "renamed@example.com", email_verified: true })).toBe("ok");
  });
});
