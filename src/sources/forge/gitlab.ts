// gitlab.com and self-hosted GitLab. Blobs come in batches through GraphQL, which needs no token.

import * as v from "valibot";
import type { CommitInfo, Revision } from "../../model/revision.ts";
import type { RefSuggestion } from "../clone-protocol.ts";
import { type BlobRequest, isCommitId, type OnBlob, type TreeEntry, treeEntry } from "../source.ts";
import { type RepositoryAddress, UPSTREAM } from "./address.ts";
import { Comments } from "./comments.ts";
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
const Described = v.object({ title: v.string(), committed_date: v.string() });
const Project = v.object({
  id: v.number(),
  path_with_namespace: v.pipe(v.string(), v.regex(/^[\w./-]+$/)),
  forked_from_project: v.nullish(v.object({ id: v.number() })),
});
type Project = v.InferOutput<typeof Project>;
const Comparison = v.object({ commits: v.array(v.object({ id: ObjectId, parent_ids: v.array(ObjectId) })) });
const Tree = v.array(v.object({ id: ObjectId, path: v.string(), type: v.string(), mode: v.string() }));
const BlobsReply = v.object({
  data: v.object({
    project: v.nullable(
      v.object({
        repository: v.object({
          blobs: v.object({
            nodes: v.array(v.nullable(v.object({ path: v.string(), rawTextBlob: v.nullish(v.string()) }))),
          }),
        }),
      }),
    ),
  }),
});
const MergeRequest = v.object({
  iid: v.number(),
  title: v.string(),
  state: v.string(),
  draft: v.nullish(v.boolean()),
  discussion_locked: v.nullish(v.boolean()),
  author: v.nullish(v.object({ username: v.string() })),
  source_branch: v.string(),
  target_branch: v.string(),
  diff_refs: v.nullish(v.object({ base_sha: v.nullish(v.string()), head_sha: v.nullish(v.string()) })),
});

export class GitLab implements Forge {
  repository: RepositoryAddress;
  readonly #http: ForgeHttp;
  readonly #options: HttpOptions;
  #details?: Promise<Project>;
  /** Commits that were found in another project, and that this one need not have. */
  readonly #foreign = new Map<string, { readonly forge: GitLab; readonly id: number }>();

  constructor(repository: RepositoryAddress, options: HttpOptions) {
    this.repository = { ...repository, kind: "gitlab" };
    this.#options = options;
    this.#http = new ForgeHttp(repository.origin, options);
  }

  get #api(): string {
    return `${this.repository.origin}/api/v4`;
  }

  get #project(): string {
    return `${this.#api}/projects/${encodeURIComponent(this.repository.path)}`;
  }

  async #confirmProject(): Promise<Project> {
    this.#details ??= unlessMissing(this.#http.json(this.#project, Project), () =>
      notFoundError("", this.repository, this.#http),
    );
    const project = await this.#details;
    this.repository = { ...this.repository, path: project.path_with_namespace };
    return project;
  }

  /** Turns a 404 into `absent`, unless it is the project that is missing. */
  #expect<T>(result: Promise<T>, absent: () => Error): Promise<T> {
    return unlessMissing(result, () => this.#confirmProject().then(absent));
  }

  async resolve(ref: string): Promise<Revision> {
    if (isCommitId(ref)) return { ref, commit: ref };
    const [, project, name = ""] = /^(\w+):(.+)$/.exec(ref) ?? [];
    if (project === UPSTREAM || Number(project) > 0) return this.#resolveIn(Number(project) || undefined, name);
    const commit = this.#http.json(`${this.#project}/repository/commits/${encodeURIComponent(ref)}`, Commit);
    return { ref, commit: (await this.#expect(commit, () => unknownRefError(ref, this.repository))).id };
  }

  /** Without an id, in the upstream project if there is one. */
  async #resolveIn(given: number | undefined, ref: string): Promise<Revision> {
    const own = await this.#confirmProject();
    const id = given ?? own.forked_from_project?.id ?? own.id;
    if (id === own.id) return this.resolve(ref);
    const { path_with_namespace: path } = await unlessMissing(
      this.#http.json(`${this.#api}/projects/${id}`, Project),
      () => notFoundError(`project ${id}, the old side of the comparison`, this.repository, this.#http),
    );
    const forge = new GitLab({ ...this.repository, path }, this.#options);
    const { commit } = await forge.resolve(ref);
    this.#foreign.set(commit ?? "", { forge, id });
    return { ref: `${path}:${ref}`, commit };
  }

  /** `merge_base` knows one project alone. The base is the latest commit from which the head's own commits start. */
  async #baseAcross(project: number, a: string, b: string): Promise<string> {
    const url = `${this.#project}/repository/compare?from=${a}&to=${b}&from_project_id=${project}`;
    const { commits } = await this.#http.json(url, Comparison);
    if (commits.length === 0) return b;
    const own = new Set(commits.map(({ id }) => id));
    const [first, ...others] = new Set(commits.flatMap(({ parent_ids }) => parent_ids.filter((id) => !own.has(id))));
    if (!first) throw noAncestorError();
    let latest = first;
    for (const other of others) if ((await this.#baseWithin(latest, other)) === latest) latest = other;
    return latest;
  }

  mergeBase(a: string, b: string): Promise<string> {
    const foreign = this.#foreign.get(a);
    return foreign ? this.#baseAcross(foreign.id, a, b) : this.#baseWithin(a, b);
  }

  async #baseWithin(a: string, b: string): Promise<string> {
    const base = this.#http.json(`${this.#project}/repository/merge_base?refs[]=${a}&refs[]=${b}`, Commit);
    return (await this.#expect(base, noAncestorError)).id;
  }

  async describe(commit: string): Promise<CommitInfo> {
    const foreign = this.#foreign.get(commit);
    if (foreign) return foreign.forge.describe(commit);
    const found = await this.#http.json(`${this.#project}/repository/commits/${commit}`, Described, { once: true });
    return { subject: found.title, date: found.committed_date };
  }

  tree(commit: string): Promise<TreeEntry[]> {
    const foreign = this.#foreign.get(commit);
    if (foreign) return foreign.forge.tree(commit);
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
    for (const [commit, { forge }] of this.#foreign)
      await forge.readBlobs(
        requests.filter((request) => request.commit === commit),
        onBlob,
      );
    const own = requests.filter(({ commit }) => !this.#foreign.has(commit ?? ""));
    const left = await downloadBatches(own, BATCH_SIZE, (batch) => this.#readBatch(batch), onBlob);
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
    if (!data.project) {
      // REST follows a rename, but GraphQL knows only the current path.
      await this.#confirmProject();
      if (this.repository.path !== body.variables.project) return this.#readBatch(batch);
      throw new ForgeError("missing", "GraphQL does not know the project");
    }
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
      if (isCommitId(base) && isCommitId(head)) {
        // The recorded base is that of the recorded head. A job's commit may be from before or after a rebase.
        const target = async (): Promise<string> =>
          request.state === "opened" ? ((await this.resolve(request.target_branch)).commit ?? "") : base;
        return {
          ...infoOf(request),
          head,
          isLocked: request.discussion_locked ?? false,
          mergeBase: async (asked) => (asked === head ? base : this.mergeBase(await target(), asked)),
        };
      }
      const wait = DIFF_WAITS_MS[attempt];
      if (wait === undefined)
        throw new ForgeError("server", `GitLab has not yet worked out the changes of !${number}. Retry in a moment.`);
      await this.#http.pause(wait, "Waiting for GitLab to prepare the request");
    }
  }

  comments(request: number): Comments {
    const list = `${this.#project}/merge_requests/${request}/notes`;
    const ownName = async (): Promise<string> =>
      (await this.#http.json(`${this.#api}/user`, v.object({ username: v.string() }))).username;
    return new Comments(this.#http, { list, edit: (id) => `${list}/${id}`, editMethod: "PUT", ownName });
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
