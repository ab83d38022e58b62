import { randomBytes, randomUUID } from "node:crypto";
import type { Account } from "./account";
import { now, type Stamp, unixSeconds } from "../formats/stamp";

const MAX_SESSIONS = 200_000;

export interface Session {
  id: string;
  account: Account;
  startedAt: Stamp;
  /** The User-Agent of whoever started it, or last renewed it. */
  agent: string;
  renewed: boolean;
  refreshToken: string;
  /** GoTrue still honours the token before the current one, for a client that lost the reply. */
  previousRefreshToken?: string;
  methods: { method: string; timestamp: number }[];
  /** The authenticator that raised this session to aal2. */
  factorId?: string;
}

export class Sessions {
  private readonly ids = new Map<string, Session>();
  private readonly refreshTokens = new Map<string, Session>();
  private readonly owned = new Map<Account, Set<Session>>();
  private readonly limit: number;

  constructor(limit = MAX_SESSIONS) {
    this.limit = limit;
  }

  /** At the limit the oldest session makes room, so that signing in never stops working. */
  start(account: Account, method: string, agent = ""): Session {
    if (this.ids.size >= this.limit) {
      const [oldest] = this.ids.values();
      if (oldest) this.end(oldest);
    }
    account.lastSignInAt = account.updatedAt = now();
    const methods = [{ method, timestamp: unixSeconds(account.lastSignInAt) }];
    const session: Session = {
      id: randomUUID(),
      account,
      startedAt: account.lastSignInAt,
      agent,
      renewed: false,
      refreshToken: newRefreshToken(),
      methods,
    };
    this.ids.set(session.id, session);
    this.refreshTokens.set(session.refreshToken, session);
    this.owned.set(account, (this.owned.get(account) ?? new Set<Session>()).add(session));
    return session;
  }

  byId(id: string): Session | undefined {
    return this.ids.get(id);
  }

  byRefreshToken(token: string): Session | undefined {
    return this.refreshTokens.get(token);
  }

  of(account: Account): Session[] {
    return [...(this.owned.get(account) ?? [])];
  }

  rotate(session: Session): void {
    this.refreshTokens.delete(session.previousRefreshToken ?? "");
    session.previousRefreshToken = session.refreshToken;
    session.refreshToken = newRefreshToken();
    this.refreshTokens.set(session.refreshToken, session);
  }

  end(session: Session): void {
    this.ids.delete(session.id);
    this.refreshTokens.delete(session.refreshToken);
    this.refreshTokens.delete(session.previousRefreshToken ?? "");
    const siblings = this.owned.get(session.account);
    siblings?.delete(session);
    if (siblings?.size === 0) this.owned.delete(session.account);
  }

  endAll(account: Account, except?: Session): void {
    for (const session of this.of(account)) if (session !== except) this.end(session);
  }
}

function newRefreshToken(): string {
  return randomBytes(9).toString("base64url");
}
