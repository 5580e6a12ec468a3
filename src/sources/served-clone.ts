// The page's side of `weightdiff serve`.

import { UserError } from "../model/errors.ts";
import type { CommitInfo, DatedRevision, Revision } from "../model/revision.ts";
import { createBlobSplitter } from "./blob-stream.ts";
import type { FetchedRequest, Offers, RefSuggestion } from "./clone-protocol.ts";
import type { CommitRange, Log } from "./log.ts";
import { remembered } from "./remembered.ts";
import type { BlobRequest, OnBlob, Source, TreeEntry } from "./source.ts";

export class ServerLostError extends UserError {
  constructor() {
    super("The connection to `weightdiff serve` was lost. Start it again if it has stopped, then retry.");
  }
}

export class ServedClone implements Source, Log {
  readonly #signal: AbortSignal;

  readonly #trees: Map<string, TreeEntry[]>;

  /** `trees` keeps the listings of commits for the next comparison. */
  constructor(signal: AbortSignal, trees: Map<string, TreeEntry[]> = new Map()) {
    this.#trees = trees;
    this.#signal = signal;
  }

  resolve(ref: string): Promise<Revision> {
    return this.#json("resolve", { ref });
  }

  mergeBase(a: string, b: string): Promise<string> {
    return this.#json("merge-base", { a, b });
  }

  async listFiles({ commit }: Revision, pattern: string): Promise<TreeEntry[]> {
    const list = (): Promise<TreeEntry[]> => this.#json("files", { commit: commit ?? "", pattern });
    return commit ? remembered(this.#trees, `${commit} ${pattern}`, list) : list();
  }

  refs(): Promise<RefSuggestion[]> {
    return this.#json("refs", {});
  }

  describe(commit: string): Promise<CommitInfo> {
    return this.#json("commit", { commit });
  }

  offers(): Promise<Offers> {
    return this.#json("offers", {});
  }

  tags(): Promise<DatedRevision[]> {
    return this.#json("tags", {});
  }

  find(ref: string): Promise<DatedRevision> {
    return this.#json("revision", { ref });
  }

  findAll(refs: readonly string[]): Promise<DatedRevision[]> {
    return this.#json("revisions", {}, refs.join("\0"));
  }

  commits(range: CommitRange, most: number): Promise<DatedRevision[]> {
    return this.#json("commits", { ...range, most: String(most) });
  }

  fetchRequest(number: number): Promise<FetchedRequest> {
    return this.#json("fetch-request", { number: String(number) }, "");
  }

  async readBlobs(requests: readonly BlobRequest[], onBlob: OnBlob): Promise<void> {
    const response = await this.#call("blobs", {}, requests.map(({ id }) => id).join("\n"));
    const reader = response.body?.getReader();
    const split = createBlobSplitter(onBlob);
    while (reader) {
      const { done, value } = await this.#orLost(reader.read());
      if (done) return;
      split(value);
    }
  }

  async #json<T>(route: string, query: Record<string, string>, body?: string): Promise<T> {
    return this.#orLost((await this.#call(route, query, body)).json());
  }

  async #call(route: string, query: Record<string, string>, body?: string): Promise<Response> {
    const method = body === undefined ? "GET" : "POST";
    const response = await this.#orLost(
      fetch(`/api/${route}?${new URLSearchParams(query)}`, { method, body, signal: this.#signal }),
    );
    if (response.ok) return response;
    const { error }: { error: string } = await this.#orLost(response.json());
    throw new UserError(error);
  }

  async #orLost<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch {
      this.#signal.throwIfAborted();
      throw new ServerLostError();
    }
  }
}
