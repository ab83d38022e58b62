// Writes the third-party notices and the bill of materials, from what the other build steps bundled.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./freshness.mjs";
import { readInputs } from "./licences/inputs.mjs";
import { notices } from "./licences/notices.mjs";
import { shippedPackages } from "./licences/packages.mjs";
import { sbom } from "./licences/sbom.mjs";

const product = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const packages = shippedPackages(ROOT, readInputs());

writeFileSync(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), notices(ROOT, product.version, packages));
writeFileSync(join(ROOT, "dist/sbom.cdx.json"), `${JSON.stringify(sbom(product, packages), null, 2)}\n`);
