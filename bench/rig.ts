import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { afterAll, expect } from "vitest";
import { launchOptions } from "@/test/browser";
import { addStaff, projectEnv, startDesk } from "@/test/command";
import { startGoTrue } from "@/test/gotrue-server";
import { sessionCookie } from "@/test/http-client";
import { scratchFolder } from "@/test/used-secrets";

export const median = (values) => values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)];
export const megabytes = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function report(measure, text) {
  console.log(`${measure.padEnd(58)} ${text}`);
}

/** A missed target fails the run, after every figure has been printed. */
export function reportAgainst(measure, text, value, { most = Infinity, least = 0 }) {
  report(measure, `${text}  (target ${least ? `≥ ${least}` : `≤ ${most}`})`);
  expect.soft(value >= least && value <= most, measure).toBe(true);
}

/** A Linkdesk server with no proxy between it and GoTrue, and a browser to use it. */
export async function openRig(env = {}) {
  const gotrue = await startGoTrue();
  const folder = scratchFolder();
  const options = { folder: folder.path, env: { ...projectEnv(gotrue.url, gotrue.key), ...env } };
  const desk = await startDesk(options);
  const browser = await chromium.launch(await launchOptions());
  afterAll(async () => {
    await Promise.all([browser.close(), desk.stop(), gotrue.close()]);
    folder.remove();
  });
  const signedIn = async (role, email) => sessionCookie(desk.url, await addStaff(options, role, email));
  const cookies = {};
  async function pageFor(role) {
    const [name, value] = (cookies[role] ??= await signedIn(role)).split("=");
    const page = await browser.newPage();
    await page.context().addCookies([{ name, value, url: desk.url }]);
    return page;
  }
  return { gotrue, api: gotrue.api, desk, options, signedIn, pageFor };
}
