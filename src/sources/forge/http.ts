// One forge's HTTP: the token, retries, rate limits, and errors in the user's terms.

import * as v from "valibot";
import { UserError } from "../../model/errors.ts";
import { type NetworkFailure, networkFailure } from "./network-failure.ts";
import type { TrafficMeter } from "./traffic.ts";

const RETRY_DELAYS_MS = [400, 1_200, 3_000];
const TIMEOUT_MS = 90_000;
/** A longer wait is the user's to decide on. */
const LONGEST_WAIT_MS = 15_000;

export type FailureKind = "network" | "server" | "limit" | "access" | "missing" | "reply";

export class ForgeError extends UserError {
  readonly kind: FailureKind;
  /** The forge's own words, if any. */
  readonly said: string;
  readonly status?: number;

  constructor(kind: FailureKind, message: string, said = "", status?: number) {
    super(message);
    this.kind = kind;
    this.said = said;
    this.status = status;
  }
}

export function failedAs(error: unknown, ...kinds: FailureKind[]): boolean {
  return error instanceof ForgeError && kinds.includes(error.kind);
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly redirected: boolean;
  readonly bytes: Uint8Array;
}

export interface Call {
  readonly accept?: string;
  /** Sent as JSON, with POST unless `method` is given. */
  readonly body?: unknown;
  readonly method?: "PATCH" | "PUT";
  /** For the raw host, which refuses preflight: no token and no headers. */
  readonly plain?: boolean;
  /** For a caller with a better answer to failure than asking again. */
  readonly once?: boolean;
}

export interface HttpOptions {
  readonly token?: string;
  readonly signal: AbortSignal;
  readonly fetch?: typeof fetch;
  readonly onWait?: (reason: string) => void;
  readonly meter?: TrafficMeter;
}

export class ForgeHttp {
  readonly #apiOrigin: string;
  readonly #options: HttpOptions;

  /** The token goes to `apiOrigin` and nowhere else. */
  constructor(apiOrigin: string, options: HttpOptions) {
    this.#apiOrigin = new URL(apiOrigin).origin;
    this.#options = options;
  }

  get hasToken(): boolean {
    return Boolean(this.#options.token);
  }

  /** Resolves with a 2xx reply or rejects with a `ForgeError`. */
  async get(url: string, call: Call = {}): Promise<Reply> {
    for (let attempt = 0; ; attempt++) {
      const result = await this.#send(url, call);
      const reply = "status" in result ? result : undefined;
      if (reply && reply.status < 300) return reply;
      const error = this.#explain(new URL(url).host, result, call);
      if ("isLasting" in result) throw error;
      const backoff = RETRY_DELAYS_MS[attempt];
      const passing = !call.once && failedAs(error, "network", "server");
      const wait = error.kind === "limit" ? limitWait(reply) : passing ? backoff : undefined;
      if (backoff === undefined || wait === undefined || wait > LONGEST_WAIT_MS) throw error;
      await this.pause(
        wait,
        error.kind === "limit" ? "Waiting for the rate limit" : "The request failed; trying again",
      );
    }
  }

  async json<T>(url: string, schema: v.GenericSchema<unknown, T>, call?: Call): Promise<T> {
    return readJson(await this.get(url, call), schema, url);
  }

  pause(milliseconds: number, reason: string): Promise<void> {
    const { signal, onWait } = this.#options;
    signal.throwIfAborted();
    onWait?.(reason);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, milliseconds);
      const stop = (): void => {
        clearTimeout(timer);
        reject(signal.reason);
      };
      signal.addEventListener("abort", stop, { once: true });
    });
  }

  limitError(host: string, wait: number | undefined): ForgeError {
    const minutes = Math.max(1, Math.ceil((wait ?? 0) / 60_000));
    const when = `Retry in ${minutes === 1 ? "a minute" : `${minutes} minutes`}`;
    return new ForgeError(
      "limit",
      `The rate limit of ${host} is used up. ${when}${this.hasToken ? "" : ", or add a token for a higher limit"}.`,
    );
  }

  async #send(url: string, { accept, body, method, plain }: Call): Promise<Reply | NetworkFailure> {
    const { token, signal, meter, fetch: send = fetch } = this.#options;
    signal.throwIfAborted();
    meter?.add(plain ? "rawDownloads" : "apiCalls");
    const headers = new Headers();
    if (accept) headers.set("Accept", accept);
    if (body) headers.set("Content-Type", "application/json");
    if (token && !plain && new URL(url).origin === this.#apiOrigin) headers.set("Authorization", `Bearer ${token}`);
    try {
      const response = await send(url, {
        method: method ?? (body ? "POST" : "GET"),
        // GitHub lets a browser keep a reply for a minute, which would hide a push. Raw files go by commit.
        cache: plain ? "default" : "no-cache",
        body: body ? JSON.stringify(body) : undefined,
        headers,
        credentials: "omit",
        referrerPolicy: "no-referrer",
        signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
      });
      const bytes = new Uint8Array(await response.arrayBuffer());
      return { status: response.status, headers: response.headers, redirected: response.redirected, bytes };
    } catch (error) {
      signal.throwIfAborted();
      return networkFailure(error);
    }
  }

  #explain(host: string, reply: Reply | NetworkFailure, { plain }: Call): ForgeError {
    if (!("status" in reply)) {
      if (reply.reason) return new ForgeError("network", `Cannot reach ${host}: ${reply.reason}.`);
      // The raw host's 429 may lack CORS headers, and then looks the same.
      const causes = plain
        ? "the connection is lost, or its rate limit is used up (a token avoids it)"
        : "the connection is lost, or it refuses requests from browsers";
      return new ForgeError("network", `Cannot reach ${host}: ${causes}. Check the connection and retry.`);
    }
    const said = this.#messageIn(reply);
    const quoted = said ? ` (${said})` : "";
    const { status, headers } = reply;
    const hasLimitSign =
      headers.has("retry-after") || headers.get("x-ratelimit-remaining") === "0" || /rate limit/i.test(said);
    if (status === 429 || (status === 403 && hasLimitSign))
      return plain ? rawLimitError(host) : this.limitError(host, limitWait(reply));
    if (status >= 500 || status === 408)
      return new ForgeError("server", `${host} failed with status ${status}. Retry in a moment.`);
    if (status === 401 || status === 403) {
      const [what, advice] = this.hasToken
        ? ["rejected the token", "Replace it, or remove it"]
        : ["asks for a token", "Add one"];
      return new ForgeError("access", `${host} ${what}${quoted}. ${advice} and retry.`, said, status);
    }
    return new ForgeError(
      status === 404 || status === 422 ? "missing" : "reply",
      `${host} answered ${status}${quoted}.`,
      said,
      status,
    );
  }

  #messageIn(reply: Reply): string {
    const result = v.safeParse(v.object({ message: v.string() }), parseJson(reply));
    const message = result.success ? result.output.message : "";
    const { token } = this.#options;
    return (token ? message.replaceAll(token, "[token]") : message).slice(0, 200);
  }
}

function rawLimitError(host: string): ForgeError {
  return new ForgeError(
    "limit",
    `The rate limit of ${host} is used up, and GitHub does not publish it. Retry later, or add a token, which avoids that host.`,
  );
}

/** Milliseconds until the limit lifts, where the reply says. */
export function limitWait(reply: Reply | undefined): number | undefined {
  const retryAfter = reply?.headers.get("retry-after");
  if (retryAfter && /^\d+$/.test(retryAfter)) return Number(retryAfter) * 1_000;
  const reset = Number(reply?.headers.get("x-ratelimit-reset"));
  const isSpent = reply?.headers.get("x-ratelimit-remaining") === "0";
  return isSpent && reset > 0 ? Math.max(1_000, reset * 1_000 - Date.now()) : undefined;
}

function parseJson(reply: Reply): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(reply.bytes));
  } catch {
    return undefined;
  }
}

export function readJson<T>(reply: Reply, schema: v.GenericSchema<unknown, T>, url: string): T {
  const result = v.safeParse(schema, parseJson(reply));
  if (result.success) return result.output;
  const { host, pathname } = new URL(url);
  throw new ForgeError(
    "reply",
    `The reply of ${host} to ${pathname} is not what its API promises. Check the address, or a proxy in between.`,
  );
}

/** The next page's URL. Only the link's query is taken, so a reply cannot lead to another host. */
export function nextPage(reply: Reply, url: string): string | undefined {
  const link = /<([^>]+)>\s*;\s*rel="next"/.exec(reply.headers.get("link") ?? "")?.[1];
  return link && Object.assign(new URL(url), { search: new URL(link, url).search }).href;
}
