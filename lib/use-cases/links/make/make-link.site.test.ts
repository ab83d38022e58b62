import { expect, test } from "vitest";
import { startRun } from "@/lib/use-cases/bulk/start-run";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";

const desk = await openDesk({ group: "badsite" });
const { api, gateway } = desk;

test("a link that would land on a Site URL with _ in its scheme is withheld", async () => {
  const { message } = await desk.stopped("recovery", (await api.create()).email);
  expect(message).toMatch(/Site URL.*cannot contain _/);
});

test("a redirect does not help, and once the Site URL is known to be wrong no link is generated", async () => {
  const { email } = await api.create();
  for (const redirectTo of ["https://shop.example.com/cart", ""])
    expect(await desk.stopped("recovery", email, { redirectTo })).toMatchObject({
      code: "site_url_unusable",
      steps: [{ do: "copy" }],
    });
  expect((await desk.stopped("invite", freshEmail())).code).toBe("site_url_unusable");
  expect(gateway.linkCalls()).toEqual([]);
});

test("a run does not start", async () => {
  const run = { project: "default", type: "invite", redirectTo: "", reason: "4821", rows: 1 };
  expect((await startRun(desk.as(actor("admin")), run)).problem.code).toBe("site_url_unusable");
});
