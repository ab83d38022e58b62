import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "./config";
import { errorCode, errorText, OperatorError } from "./operator-error";

/** The demo has its own files, so that none of its accounts or cookies can open a real project. */
export function dataFile(
  config: Pick<Config, "dataDir" | "demo">,
  name: "linkdesk.sqlite" | "data-key" | "auth-secret",
): string {
  return join(config.dataDir, config.demo ? `demo-${name}` : name);
}

function inDataFolder<T>(config: Config, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (["EEXIST", "ENOTDIR"].includes(errorCode(error)))
      throw new OperatorError(
        `Cannot write to the data folder ${config.dataDir}: that path, or a part of it, is a file. Set LINKDESK_DATA_DIR to a folder.`,
      );
    throw new OperatorError(
      `Cannot write to the data folder ${config.dataDir} (${errorCode(error) || errorText(error)}). Give this user access to it, or set LINKDESK_DATA_DIR.`,
    );
  }
}

export function prepareDataFolder(config: Config): void {
  inDataFolder(config, () => {
    mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
    accessSync(config.dataDir, constants.W_OK);
    // SQLite gives its journal files the same permissions as this file.
    writeFileSync(dataFile(config, "linkdesk.sqlite"), "", { flag: "a", mode: 0o600 });
  });
}

/** Reads a secret from the data folder, making it first if there is none. */
export function keptSecret(config: Config, name: "data-key" | "auth-secret"): string {
  const path = dataFile(config, name);
  return inDataFolder(config, () => {
    if (!existsSync(path)) {
      // The key is written to a draft and then hard-linked into place. So two processes that start at once get the same
      // key, and a crash leaves no partial key.
      const draft = `${path}.${process.pid}`;
      writeFileSync(draft, `${randomBytes(32).toString("base64url")}\n`, { mode: 0o600, flush: true });
      try {
        linkSync(draft, path);
      } catch (error) {
        if (errorCode(error) !== "EEXIST") throw error;
      } finally {
        rmSync(draft);
      }
    }
    return readFileSync(path, "utf8").trim();
  });
}
