import fc from "fast-check";
import { expect, test } from "vitest";
import { agentOf } from "./agent";

const WEBKIT = "AppleWebKit/537.36 (KHTML, like Gecko)";

test.each([
  [`Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Chrome/131.0.0.0 Safari/537.36`, "Chrome on Windows", false],
  ["Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0", "Firefox on Linux", false],
  [
    `Mozilla/5.0 (Linux; Android 11; CUBOT X50) ${WEBKIT} Chrome/120.0.0.0 Mobile Safari/537.36`,
    "Chrome on Android",
    false,
  ],
  ["Slackbot-LinkExpanding 1.0 (+https://api.slack.com/robots)", "Slack’s link preview", true],
  ["Mozilla/5.0 (compatible; Discordbot/2.0; +https://discordapp.com)", "Discord’s link preview", true],
  ["TelegramBot (like TwitterBot)", "Telegram’s link preview", true],
  ["node", "your app’s server (normal with a confirm route) or a script", false],
  ["", "an app or browser", false],
])("%s is %s", (header, name, machine) => {
  expect(agentOf(header)).toEqual({ name, machine });
});

test("none of the header's own text is passed on", () => {
  const shapes = fc.constantFrom(
    "CALL-US/1.0 (x)",
    "CALL-US/1.0 ",
    "Mozilla/5.0 (CALL-US) Chrome/1.0 ",
    "Mozilla/5.0 (Windows NT CALL-US)",
  );
  fc.assert(
    fc.property(shapes, fc.string(), (start, rest) => void expect(agentOf(start + rest).name).not.toContain("CALL-US")),
    { seed: 4821, numRuns: 300 },
  );
});
