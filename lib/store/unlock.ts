import { existsSync } from "node:fs";
import { emptyHead } from "@/lib/audit/chain";
import type { Config } from "@/lib/config/config";
import { dataFile, keptSecret } from "@/lib/config/data-folder";
import { OperatorError } from "@/lib/config/operator-error";
import { DataKey } from "./data-key";
import { readSetting } from "./settings";
import type { Db } from "./tables";

/** Ties a new store to the data key, and refuses any other key from then on. */
export async function unlockStore(config: Config, db: Db): Promise<DataKey> {
  const keyFile = dataFile(config, "data-key");
  const used = (await readSetting(db, "data_key_check")) !== undefined;
  if (used && !config.dataKey && !existsSync(keyFile)) {
    throw new OperatorError(
      `LINKDESK_DATA_KEY is missing. Set it to the key that this store was made with, or put back ${keyFile}.`,
    );
  }
  const key = new DataKey(config.dataKey ?? keptSecret(config, "data-key"));
  if (!used) {
    await db.transaction().execute(async (trx) => {
      await trx
        .insertInto("settings")
        .values({ name: "data_key_check", value: key.sign("check", "") })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      await trx
        .insertInto("chain_head")
        .values(emptyHead(key))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
  }
  if (key.signed("check", "", (await readSetting(db, "data_key_check")) ?? "")) return key;
  const source = config.dataKey ? "LINKDESK_DATA_KEY" : `LINKDESK_DATA_KEY is unset, and ${keyFile}`;
  throw new OperatorError(`${source} is not the key that this store was made with. Put the original key back.`);
}
