// GitHub and GitHub Enterprise. An open pull request costs four API calls: itself, its merge base and two trees.

import * as v from "valibot";
import type { CommitInfo, Revision } from "../../model/revision.ts";
import type { RefSuggestion } from "../clone-protocol.ts";
import { type BlobRequest, isCommitId, type OnBlob, type TreeEntry } from "../source.ts";
import { encodePath, type RepositoryAddress } from "./address.ts";
import { Comments } from "./comments.ts";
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
import { githubEndpoints, readGitHubBlobs } from "./github-blobs.ts";
import { createTreeWalker, TreeReply } from "./github-trees.ts";
import {
  type Call,
  ForgeError,
  ForgeHttp,
  failedAs,
  type HttpOptions,
  nextPage,
  type Reply,
  readJson,
} from "./http.ts";

const Commit = v.object({ sha: ObjectId });
const Described = v.object({ message: v.string(), committer: v.object({ date: v.string() }) });
const Parents = v.object({ parents: v.array(Commit) });
const Comparison = v.object({ base_commit: v.optional(Commit), merge_base_commit: Commit });
const Repository = v.object({ full_name: v.pipe(v.string(), v.regex(/^[\w.-]+\/[\w.-]+$/)) });
const User = v.object({ login: v.string() });
const Viewer = v.object({ data: v.object({ viewer: User }) });
const Pull = v.object({
  number: v.number(),
  title: v.string(),
  state: v.string(),
  draft: v.nullish(v.boolean()),
  locked: v.nullish(v.boolean()),
  merged_at: v.nullish(v.string()),
  merge_commit_sha: v.nullish(v.string()),
  user: v.nullish(User),
  base: v.object({ ref: v.string(), sha: ObjectId, repo: v.nullish(Repository) }),
  head: v.object({ ref: v.string(), sha: ObjectId }),
});
type Pull = v.InferOutput<typeof Pull>;

export class GitHub implements Forge {
  repository: RepositoryAddress;
  readonly #http: ForgeHttp;
  readonly #rest: string;
  readonly #walkTree = createTreeWalker((id, recursive) =>
    this.#json(`/git/trees/${id}${recursive ? "?recursive=1" : ""}`, TreeReply),
  );

  constructor(repository: RepositoryAddress, options: HttpOptions) {
    this.repository = { ...repository, kind: "github" };
    this.#rest = githubEndpoints(repository.origin).rest;
    this.#http = new ForgeHttp(new URL(this.#rest).origin, options);
  }

  #url(path: string): string {
    return `${this.#rest}/repos/${this.repository.path}${path}`;
  }

  async #get(path: string, call?: Call): Promise<Reply> {
    const asked = this.repository.path;
    const reply = await this.#http.get(this.#url(path), call);
    // The raw host and GraphQL need the new name of a renamed repository.
    if (reply.redirected && asked === this.repository.path) await this.#confirmRepository();
    return reply;
  }

  async #json<T>(path: string, schema: v.GenericSchema<unknown, T>): Promise<T> {
    return readJson(await this.#get(path), schema, this.#url(path));
  }

  async #confirmRepository(): Promise<void> {
    const { full_name } = await unlessMissing(this.#http.json(this.#url(""), Repository), () =>
      notFoundError("", this.repository, this.#http),
    );
    this.repository = { ...this.repository, path: full_name };
  }

  /** Turns a 404 into `absent`, unless it is the repository that is missing. */
  #expect<T>(result: Promise<T>, absent: () => Error): Promise<T> {
    return unlessMissing(result, () => this.#confirmRepository().then(absent));
  }

  async resolve(ref: string): Promise<Revision> {
    return { ref, commit: await this.#expect(this.#commitOf(ref), () => unknownRefError(ref, this.repository)) };
  }

  async #commitOf(ref: string): Promise<string> {
    if (isCommitId(ref)) return ref;
    // Only the compare endpoint knows `owner:branch`, a branch of a fork.
    const forked = ref.includes(":") ? (await this.#compare(ref, "HEAD")).base_commit : undefined;
    if (forked) return forked.sha;
    const path = `/commits/${encodePath(ref)}`;
    try {
      const reply = await this.#get(path, { accept: "application/vnd.github.sha" });
      const text = new TextDecoder().decode(reply.bytes).trim();
      return isCommitId(text) ? text : readJson(reply, Commit, this.#url(path)).sha;
    } catch (error) {
      const ancestor = failedAs(error, "missing") ? await this.#followParents(ref) : undefined;
      if (!ancestor) throw error;
      return ancestor;
    }
  }

  /** GitHub does not document `ref^` and `ref~2`, so where they fail the parents are followed one by one. */
  async #followParents(ref: string): Promise<string | undefined> {
    const [, start, sign, digits] = /^(.+)([~^])(\d?)$/.exec(ref) ?? [];
    if (!start) return undefined;
    const count = Number(digits || 1);
    let commit: string | undefined = await this.#commitOf(start);
    for (let step = 0; commit && step < (sign === "~" ? count : Math.min(count, 1)); step++) {
      const { parents }: v.InferOutput<typeof Parents> = await this.#json(`/commits/${commit}?per_page=1`, Parents);
      commit = parents[sign === "~" ? 0 : count - 1]?.sha;
    }
    return commit;
  }

  #compare(base: string, head: string): Promise<v.InferOutput<typeof Comparison>> {
    // The list of files comes only with the first page.
    return this.#json(`/compare/${encodePath(base).replaceAll("%3A", ":")}...${head}?per_page=1&page=2`, Comparison);
  }

  async mergeBase(a: string, b: string): Promise<string> {
    try {
      return (await this.#compare(a, b)).merge_base_commit.sha;
    } catch (error) {
      if (!(error instanceof ForgeError) || error.kind !== "missing") throw error;
      if (/no common ancestor/i.test(error.said)) throw noAncestorError();
      const failure = `Cannot find the merge base of \`${a}\` and \`${b}\`: ${error.message}`;
      // A 422 can mean that the diff took too long, which says nothing of the commits.
      if (error.status === 422) throw new ForgeError("server", `${failure} Retry, or compare them in a clone.`);
      throw new ForgeError(
        "missing",
        `${failure} Check that both have been pushed, and that the repository can be read.`,
      );
    }
  }

  async describe(commit: string): Promise<CommitInfo> {
    const { message, committer } = await this.#http.json(this.#url(`/git/commits/${commit}`), Described, {
      once: true,
    });
    return { subject: message.split("\n", 1)[0] ?? "", date: committer.date };
  }

  tree(commit: string): Promise<TreeEntry[]> {
    return this.#expect(this.#walkTree(commit), () => unknownRefError(commit, this.repository));
  }

  readBlobs(requests: readonly BlobRequest[], onBlob: OnBlob): Promise<void> {
    return readGitHubBlobs(this.#http, this.repository, requests, onBlob);
  }

  async request(number: number): Promise<RequestDetails> {
    const pull = await unlessMissing(this.#http.json(this.#url(`/pulls/${number}`), Pull), () =>
      notFoundError(`pull request #${number}`, this.repository, this.#http),
    );
    this.repository = { ...this.repository, path: pull.base.repo?.full_name ?? this.repository.path };
    return {
      ...infoOf(pull),
      head: pull.head.sha,
      isLocked: pull.locked ?? false,
      mergeBase: (head, onDoubt) => this.#requestBase(pull, head, onDoubt),
    };
  }

  /**
   * `base.sha` can lag behind commits that the head has since merged in, which would show other people's
   * changes. So the target is taken as it is now, or as it was just before the merge.
   */
  async #requestBase(pull: Pull, head: string, onDoubt: (notice: string) => void): Promise<string> {
    const { state, base, merged_at, merge_commit_sha: merge } = pull;
    const beforeMerge = merged_at && merge && merge !== pull.head.sha ? `${merge}^` : undefined;
    const target = state === "open" ? base.ref : beforeMerge;
    const found = target && (await this.#baseWith(target, head));
    if (found && found !== head) return found;
    if (target && !found) {
      onDoubt(
        `GitHub no longer has \`${target}\`, so the base is the one that it recorded for the request. Other people's changes may show.`,
      );
    }
    return this.mergeBase(base.sha, head);
  }

  /** Nothing only if the target itself is gone. */
  async #baseWith(target: string, head: string): Promise<string | undefined> {
    const orNothing = (error: unknown): undefined => {
      if (!failedAs(error, "missing")) throw error;
    };
    // Trying the undocumented `^` first would save a call where it works, and cost two where it does not.
    const isParent = target.endsWith("^");
    const found = isParent ? undefined : await this.mergeBase(target, head).catch(orNothing);
    if (found) return found;
    const commit = await (isParent ? this.#followParents(target) : this.#commitOf(target)).catch(orNothing);
    return commit && this.mergeBase(commit, head);
  }

  comments(request: number): Comments {
    return new Comments(this.#http, {
      list: this.#url(`/issues/${request}/comments`),
      edit: (id) => this.#url(`/issues/comments/${id}`),
      editMethod: "PATCH",
      ownName: () => this.#ownName(),
    });
  }

  async #ownName(): Promise<string> {
    try {
      return (await this.#http.json(`${this.#rest}/user`, User)).login;
    } catch (error) {
      if (!failedAs(error, "access")) throw error;
      // An app's token, such as a workflow's, is no user's. Only GraphQL says whose it is.
      const { graphql } = githubEndpoints(this.repository.origin);
      const { data } = await this.#http.json(graphql, Viewer, { body: { query: "{ viewer { login } }" } });
      return data.viewer.login.replace(/(\[bot\])?$/, "[bot]");
    }
  }

  async openRequests(page: number): Promise<RequestPage> {
    const path = `/pulls?state=open&sort=updated&direction=desc&per_page=${REQUESTS_PER_PAGE}&page=${page}`;
    const reply = await this.#expect(this.#get(path), () =>
      notFoundError("the pull requests", this.repository, this.#http),
    );
    const url = this.#url(path);
    return { requests: readJson(reply, v.array(Pull), url).map(infoOf), hasMore: nextPage(reply, url) !== undefined };
  }

  refs(): Promise<RefSuggestion[]> {
    return listRefs(this.#http, this.#url(""));
  }
}

function infoOf(pull: Pull): RequestInfo {
  return {
    number: pull.number,
    title: pull.title,
    author: pull.user?.login ?? "",
    state: pull.merged_at ? "merged" : pull.state !== "open" ? "closed" : pull.draft ? "draft" : "open",
    baseBranch: pull.base.ref,
    headBranch: pull.head.ref,
  };
}
