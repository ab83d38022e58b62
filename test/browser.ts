import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ELSEWHERE = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

async function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = [
    process.env.TEST_BROWSER,
    chromium.executablePath(),
    ...ON_PATH.flatMap((name) => folders.map((folder) => join(folder, name))),
    ...ELSEWHERE,
  ];
  const found = process.env.TEST_BROWSER !== "bundled" && candidates.find((path) => path && existsSync(path));
  if (found) return found;
  if (process.platform !== "linux")
    throw new Error("No Chrome was found. Set TEST_BROWSER to its path, or run: npx playwright install chromium");
  // This makes the package unpack the system libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

/** A browser that reaches nothing but loopback. desk.test stands for a host on plain HTTP. */
export async function launchOptions() {
  return {
    executablePath: await findBrowser(),
    args: [
      "--host-resolver-rules=MAP desk.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      "--no-proxy-server",
    ],
  };
}
