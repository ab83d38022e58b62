// Builds the continue page's script and style into a module, from which Linkdesk writes each project's file.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./freshness.mjs";
import { esbuildInputs, saveInputs, thirdParty } from "./licences/inputs.mjs";
import { noticeComment } from "./licences/notices.mjs";
import { shippedPackages } from "./licences/packages.mjs";

/** @param {string} entry */
function built(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [`customer-page/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    charset: "utf8",
    // Customers keep their phones for longer than staff keep a browser.
    target: ["chrome87", "firefox78", "safari15"],
  });
  return { code: outputFiles[0]?.text.trim() ?? "", inputs: esbuildInputs(metafile) };
}

const script = built("main.ts");
const style = built("style.css");
const inputs = thirdParty([...script.inputs, ...style.inputs]);
// Teams put the page on their own site as a single file, so that file must carry the licences of what it bundles.
const notice = noticeComment(ROOT, shippedPackages(ROOT, { "continue-page": inputs }));

saveInputs("continue-page", inputs);

writeFileSync(
  join(ROOT, "lib/adapters/page/built.js"),
  `export const SCRIPT = ${JSON.stringify(script.code + notice)};\nexport const STYLE = ${JSON.stringify(style.code)};\n`,
);
