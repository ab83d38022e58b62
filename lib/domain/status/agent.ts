import Bowser from "bowser";

export interface Agent {
  /** Such as "Chrome on Windows". Never the header's own text, which anyone can write. */
  name: string;
  /** Known to open links automatically, without a person. */
  machine: boolean;
}

const MACHINES: [RegExp, string][] = [
  [/Slackbot|Slack-ImgProxy/i, "Slack’s link preview"],
  [/SkypeUriPreview|MicrosoftPreview|Teams.*Preview/i, "Microsoft’s link preview"],
  [/Discordbot/i, "Discord’s link preview"],
  [/TelegramBot/i, "Telegram’s link preview"],
  [/^WhatsApp\//i, "WhatsApp’s link preview"],
  [/facebookexternalhit.*Twitterbot/i, "the link preview of Apple’s Messages"],
  [/facebookexternalhit|Facebot/i, "Facebook’s link preview"],
  [/Barracuda|Mimecast|Proofpoint|Safe ?Links|Google-Safety/i, "a mail scanner"],
  // Cubot is a phone maker, not a bot.
  [/(?<!cu)bot\b|crawler|spider|preview|scanner/i, "a link preview or scanner"],
];

/** An app that verifies on its own server looks like this too, so these do not count as machines. */
const SCRIPT = /^(node|undici|axios|Deno|Bun|curl|Wget|python|Go-http|Ruby|Faraday|Java|Guzzle|Next\.js|Vercel)/i;

export function agentOf(header: string): Agent {
  const machine = MACHINES.find(([pattern]) => pattern.test(header));
  if (machine) return { name: machine[1], machine: true };
  if (SCRIPT.test(header))
    return { name: "your app’s server (normal with a confirm route) or a script", machine: false };
  const { browser, os } = header ? Bowser.parse(header) : { browser: {}, os: {} };
  // Bowser passes an unknown program's own name on.
  const known = Object.values(Bowser.BROWSER_MAP).find((name) => name === ("name" in browser && browser.name));
  const system = "name" in os && os.name;
  return { name: `${known ?? "an app or browser"}${system ? ` on ${system}` : ""}`, machine: false };
}
