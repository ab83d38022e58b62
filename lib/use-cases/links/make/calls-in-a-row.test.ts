import { describe, expect, test } from "vitest";
import { callsInARow, MOST_IN_A_ROW } from "@/test/calls-in-a-row";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";

describe.each([false, true])("with a reader: %s", async (reader) => {
  const desk = await openDesk({ reader });

  test("a lost mailbox takes the pair's three, and one to confirm the old half", async () => {
    const { email } = await desk.api.create();
    const lost = { newEmail: freshEmail(), lostMailbox: true, checked: true };
    const chain = await callsInARow(desk.gateway, () => desk.made("email_change", email, lost));
    expect([chain.length, chain.at(-1)]).toEqual([4, "POST /verify"]);
  });

  describe.each(["a new address", "an account that the desk has not seen", "an account on screen"])(
    "for %s",
    (whom) => {
      const creates = (type) => type === "invite" || type === "signup";
      const cases = Object.entries(MOST_IN_A_ROW).filter(([type]) => whom !== "a new address" || creates(type));

      test.each(cases)("%s takes at most %i calls in a row, with nothing remembered", async (type, most) => {
        const { id, email } =
          whom === "a new address" ? { email: freshEmail() } : await desk.api.create({ email_confirm: !creates(type) });
        const more = {
          redirectTo: "https://shop.example.com/back",
          ...(whom === "an account on screen" && { accountId: id }),
          ...(type === "signup" && { password: PASSWORD }),
          ...(type.startsWith("email") && { newEmail: freshEmail("new") }),
        };
        const chain = await callsInARow(desk.gateway, () => desk.made(type, email, more, actor("admin")));
        expect(chain.at(-1)).toMatch(/generate_link/);
        expect(chain.length, chain.join(" → ")).toBeLessThanOrEqual(most);
      });
    },
  );
});
