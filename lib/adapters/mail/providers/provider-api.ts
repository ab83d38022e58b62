import type { Network } from "@/lib/adapters/network/network";
import { type Call, exchange } from "@/lib/adapters/network/transport";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import { fail, type Failure, ok, type Result } from "@/lib/domain/result/result";
import { causeOf, explainNoAnswer, problemOf, type Refusal } from "./provider-failure";
import { readReply, type Reply } from "./reply";

/** This leaves time for a second attempt. */
const TIMEOUT_MS = 15_000;

export interface Service {
  /** As it starts a sentence. */
  name: string;
  origin: string;
  readRefusal(reply: Reply): Refusal;
}

type Request = Pick<Call, "headers" | "body"> & { path: string };

/** Calls one provider's HTTPS API, and turns each way of failing into a problem. */
export class ProviderApi {
  readonly #service: Service;
  readonly #network: Network;

  constructor(service: Service, network: Network) {
    this.#service = service;
    this.#network = network;
  }

  /** Posts an email as JSON. Any server can answer 200, so `isAccepted` looks for the provider's own confirmation. */
  async deliver(request: Request, isAccepted: (reply: Reply) => boolean, timeLeft: TimeLeft): Promise<Result<null>> {
    const headers = { ...request.headers, "content-type": "application/json" };
    const reply = await this.#call({ ...request, headers }, true, timeLeft);
    if (!reply.ok) return reply;
    return reply.value.status < 300 && isAccepted(reply.value) ? ok(null) : this.#failure(reply.value, true);
  }

  /** Makes a request that sends no mail. Any answer counts as success, and `refused` explains an unwanted one. */
  ask(request: Request, timeLeft: TimeLeft): Promise<Result<Reply>> {
    return this.#call(request, false, timeLeft);
  }

  refused(reply: Reply): Failure {
    return this.#failure(reply, false);
  }

  async #call({ path, headers, body }: Request, carriesMail: boolean, timeLeft: TimeLeft): Promise<Result<Reply>> {
    const answer = await exchange(this.#network, {
      method: body === undefined ? "GET" : "POST",
      url: this.#service.origin + path,
      headers: { accept: "application/json", ...headers },
      body,
      timeoutMs: Math.min(TIMEOUT_MS, timeLeft.toFinish()),
    });
    return "status" in answer ? ok(readReply(answer)) : fail(explainNoAnswer(this.#service.name, answer, carriesMail));
  }

  #failure(reply: Reply, carriesMail: boolean): Failure {
    const refusal = this.#service.readRefusal(reply);
    const details = [`HTTP ${reply.status}`, refusal.code].filter(Boolean).join(" · ");
    const problem = problemOf(this.#service.name, causeOf(reply, refusal, carriesMail), details);
    return fail({ ...problem, waitMs: reply.waitMs });
  }
}
