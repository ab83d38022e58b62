import type { Accounts } from "./accounts";
import type { Sessions } from "./sessions";
import type { SandboxSettings } from "../formats/settings";
import type { TokenRows } from "./token-rows";

export interface Tables {
  accounts: Accounts;
  tokenRows: TokenRows;
  sessions: Sessions;
}

/** All that a route may use to answer one request. */
export interface Call extends Tables {
  settings: SandboxSettings;
  secret: Buffer;
  request: Request;
  /** Look-ups by email see only the accounts of this audience. */
  audience: string;
  query: URLSearchParams;
  /** The named parts of the route's path. */
  params: Record<string, string>;
  body: string;
}

/** A route must not await or refuse after it has started to write. That imitates GoTrue's transactions. */
export type Route = (call: Call) => Response | Promise<Response>;
