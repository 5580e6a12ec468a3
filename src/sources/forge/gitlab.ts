// gitlab.com and self-hosted GitLab. Blobs come in batches through GraphQL, which needs no token.

import * as v from "valibot";
import type { Revision } from "../../model/revision.ts";
import type { RefSuggestion } from "../clone-protocol.ts";
import { type BlobRequest, isCommitId, type OnBlob, type TreeEntry, treeEntry } from "../source.ts";
import type { RepositoryAddress } from "./address.ts";
import { downloadBatches, downloadEach } from "./downloads.ts";
import {
  type Forge,
  listRefs,
  noAncestorError,
  notFoundError,
  ObjectId,
  REQUESTS_PER_PAGE,
  type RequestDetails,
  type RequestInfo,
  type RequestPage,
  unknownRefError,
  unlessMissing,
} from "./forge.ts";
import { ForgeError, ForgeHttp, failedAs, type HttpOptions, nextPage, readJson } from "./http.ts";

const BATCH_SIZE = 80;
const DIFF_WAITS_MS = [1_000, 2_000, 4_000];
const BLOBS_QUERY = `query($project: ID!, $ref: String!, $paths: [String!]!) {
  project(fullPath: $project) { repository { blobs(ref: $ref, paths: $paths) { nodes { path rawTextBlob } } } }
}`;

const Commit = v.object({ id: ObjectId });
const Tree = v.array(v.object({ id: ObjectId, path: v.string(), type: v.string(), mode: v.string() }));
const BlobsReply = v.object({
  data: v.object({
    project: v.object({
      repository: v.object({
        blobs: v.object({
          nodes: v.array(v.nullable(v.object({ path: v.string(), rawTextBlob: v.nullish(v.string()) }))),
        }),
      }),
    }),
  }),
});
const MergeRequest = v.object({
  iid: v.number(),
  title: v.string(),
  state: v.string(),
  draft: v.nullish(v.boolean()),
  author: v.nullish(v.object({ username: v.string() })),
  source_branch: v.string(),
  target_branch: v.string(),
  diff_refs: v.nullish(v.object({ base_sha: v.nullish(v.string()), head_sha: v.nullish(v.string()) })),
});

export class GitLab implements Forge {
  repository: RepositoryAddress;
  readonly #http: ForgeHttp;
  readonly #project: string;

  constructor(repository: RepositoryAddress, options: HttpOptions) {
    this.repository = { ...repository, kind: "gitlab" };
    this.#project = `${repository.origin}/api/v4/projects/${encodeURIComponent(repository.path)}`;
    this.#http = new ForgeHttp(repository.origin, options);
  }

  async #confirmProject(): Promise<void> {
    const schema = v.object({ path_with_namespace: v.pipe(v.string(), v.regex(/^[\w./-]+$/)) });
    const project = await unlessMissing(this.#http.json(this.#project, schema), () =>
      notFoundError("", this.repository, this.#http),
    );
    this.repository = { ...this.repository, path: project.path_with_namespace };
  }

  /** Turns a 404 into `absent`, unless it is the project that is missing. */
  #expect<T>(result: Promise<T>, absent: () => Error): Promise<T> {
    return unlessMissing(result, () => this.#confirmProject().then(absent));
  }

  async resolve(ref: string): Promise<Revision> {
    if (isCommitId(ref)) return { ref, commit: ref };
    const commit = this.#http.json(`${this.#project}/repository/commits/${encodeURIComponent(ref)}`, Commit);
    return { ref, commit: (await this.#expect(commit, () => unknownRefError(ref, this.repository))).id };
  }

  async mergeBase(a: string, b: string): Promise<string> {
    const base = this.#http.json(`${this.#project}/repository/merge_base?refs[]=${a}&refs[]=${b}`, Commit);
    return (await this.#expect(base, noAncestorError)).id;
  }

  tree(commit: string): Promise<TreeEntry[]> {
    const list = (pagination: string): Promise<TreeEntry[]> =>
      this.#treePages(
        `${this.#project}/repository/tree?ref=${commit}&recursive=true&per_page=100&pagination=${pagination}`,
      );
    // `pagination=none` is undocumented: a server may refuse it or time out on it.
    const entries = list("none").catch((error: unknown) => {
      if (failedAs(error, "reply", "server")) return list("keyset");
      throw error;
    });
    return this.#expect(entries, () => unknownRefError(commit, this.repository));
  }

  async #treePages(first: string): Promise<TreeEntry[]> {
    const pages: TreeEntry[][] = [];
    const seen = new Set<string>();
    for (let url: string | undefined = first; url; ) {
      if (seen.has(url))
        throw new ForgeError(
          "reply",
          "GitLab's listing of the files goes round in a circle. Use `weightdiff serve` on a clone.",
        );
      seen.add(url);
      const reply = await this.#http.get(url);
      pages.push(
        readJson(reply, Tree, url).flatMap(({ path, id, mode, type }) =>
          type === "blob" ? [treeEntry(path, id, mode)] : [],
        ),
      );
      url = nextPage(reply, url);
    }
    return pages.flat();
  }

  async readBlobs(requests: readonly BlobRequest[], onBlob: OnBlob): Promise<void> {
    const left = await downloadBatches(requests, BATCH_SIZE, (batch) => this.#readBatch(batch), onBlob);
    await downloadEach(
      left,
      async ({ id }) => (await this.#http.get(`${this.#project}/repository/blobs/${id}/raw`)).bytes,
      onBlob,
    );
  }

  async #readBatch(batch: readonly BlobRequest[]): Promise<(string | null | undefined)[]> {
    const paths = batch.map(({ path }) => path);
    const body = { query: BLOBS_QUERY, variables: { project: this.repository.path, ref: batch[0]?.commit, paths } };
    const { data } = await this.#http.json(`${this.repository.origin}/api/graphql`, BlobsReply, { body, once: true });
    const texts = new Map(data.project.repository.blobs.nodes.map((node) => [node?.path, node?.rawTextBlob]));
    return paths.map((path) => texts.get(path));
  }

  async request(number: number): Promise<RequestDetails> {
    for (let attempt = 0; ; attempt++) {
      const request = await unlessMissing(
        this.#http.json(`${this.#project}/merge_requests/${number}`, MergeRequest),
        () => notFoundError(`merge request !${number}`, this.repository, this.#http),
      );
      const [base = "", head = ""] = [request.diff_refs?.base_sha ?? "", request.diff_refs?.head_sha ?? ""];
      if (isCommitId(base) && isCommitId(head)) return { ...infoOf(request), head, mergeBase: async () => base };
      const wait = DIFF_WAITS_MS[attempt];
      if (wait === undefined)
        throw new ForgeError("server", `GitLab has not yet worked out the changes of !${number}. Retry in a moment.`);
      await this.#http.pause(wait, "Waiting for GitLab to prepare the request");
    }
  }

  async openRequests(page: number): Promise<RequestPage> {
    const url = `${this.#project}/merge_requests?state=opened&order_by=updated_at&per_page=${REQUESTS_PER_PAGE}&page=${page}`;
    const absent = (): Error => notFoundError("the merge requests", this.repository, this.#http);
    const reply = await this.#expect(this.#http.get(url), absent);
    return {
      requests: readJson(reply, v.array(MergeRequest), url).map(infoOf),
      hasMore: nextPage(reply, url) !== undefined,
    };
  }

  refs(): Promise<RefSuggestion[]> {
    return listRefs(this.#http, `${this.#project}/repository`);
  }
}

function infoOf(request: v.InferOutput<typeof MergeRequest>): RequestInfo {
  const { state } = request;
  return {
    number: request.iid,
    title: request.title,
    author: request.author?.username ?? "",
    state: state === "merged" || state === "closed" ? state : request.draft ? "draft" : "open",
    baseBranch: request.target_branch,
    headBranch: request.source_branch,
  };
}
