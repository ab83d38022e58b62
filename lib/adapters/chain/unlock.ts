import { existsSync } from "node:fs";
import { emptyHead } from "./chain";
import type { Config } from "@/lib/adapters/config/config";
import { dataFile, keptSecret } from "@/lib/adapters/config/data-folder";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { DataKey } from "@/lib/adapters/store/data-key";
import { readSetting, writeSetting } from "@/lib/adapters/store/settings";
import type { Db } from "@/lib/adapters/store/schema/tables";

const keyOf = (config: Config): DataKey => new DataKey(config.dataKey ?? keptSecret(config, "data-key"));

/**
 * Only in the transaction that creates the tables: a head made later would vouch for an audit log that someone
 * emptied.
 */
export async function beginStore(config: Config, trx: Db): Promise<void> {
  const key = keyOf(config);
  await writeSetting(trx, "data_key_check", key.sign("check", ""));
  await trx.insertInto("chain_head").values(emptyHead(key)).execute();
}

/** Refuses any key but the one that the store was made with, as far as the store can tell. It writes nothing. */
export async function existingKey(config: Config, db: Db): Promise<DataKey> {
  const keyFile = dataFile(config, "data-key");
  if (!config.dataKey && !existsSync(keyFile)) {
    throw new OperatorError(
      `LINKDESK_DATA_KEY is missing. Set it to the key that this store was created with, or restore ${keyFile}.`,
    );
  }
  const key = keyOf(config);
  const check = await readSetting(db, "data_key_check");
  if (check === undefined || key.signed("check", "", check)) return key;
  const source = config.dataKey ? "LINKDESK_DATA_KEY" : `LINKDESK_DATA_KEY is unset, and ${keyFile}`;
  throw new OperatorError(`${source} is not the key that this store was created with. Restore the original key.`);
}

export async function unlockStore(config: Config, db: Db): Promise<DataKey> {
  // Someone has removed the key's check value. The chain's head shows whether events were removed too.
  if ((await readSetting(db, "data_key_check")) === undefined)
    await writeSetting(db, "data_key_check", keyOf(config).sign("check", ""));
  return existingKey(config, db);
}
