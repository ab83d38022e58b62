import type { Mail, Received } from "@/lib/domain/messages/mail";
import { type Finding, passed } from "@/lib/domain/policy/finding";
import { ok, type Result } from "@/lib/domain/result/result";
import type { Mailer } from "./mail";

const KEPT = 50;

/** Keeps the sandbox's mail in memory, and sends nothing. */
export class Inbox implements Mailer {
  /** Newest first. */
  mails: Received[] = [];
  #count = 0;

  async send({ to, subject, body }: Mail): Promise<Result<null>> {
    this.mails = [{ to, subject, body, id: ++this.#count, at: Date.now() }, ...this.mails].slice(0, KEPT);
    return ok(null);
  }

  async check(): Promise<Result<Finding>> {
    return ok(passed("Emails stay in the sandbox's inbox."));
  }
}
