import * as v from "valibot";
import { UserError } from "../../model/errors.ts";
import type { RefSuggestion } from "../clone-protocol.ts";
import { isCommitId, type Source, type TreeEntry } from "../source.ts";
import { type RepositoryAddress, repositoryUrl } from "./address.ts";
import type { Comments } from "./comments.ts";
import { ForgeError, type ForgeHttp, failedAs } from "./http.ts";

export interface RequestInfo {
  readonly number: number;
  readonly title: string;
  readonly author: string;
  readonly state: "open" | "draft" | "merged" | "closed";
  readonly baseBranch: string;
  readonly headBranch: string;
}

export interface RequestDetails extends RequestInfo {
  readonly head: string;
  /** Of its conversation. */
  readonly isLocked: boolean;
  /** Separate, since it can cost a call that a pinned link does not need. `head` may be an earlier one. */
  readonly mergeBase: (head: string, onDoubt: (notice: string) => void) => Promise<string>;
}

export interface RequestPage {
  readonly requests: readonly RequestInfo[];
  readonly hasMore: boolean;
}

export interface Forge extends Omit<Source, "listFiles"> {
  /** Follows a rename, once one is seen. */
  readonly repository: RepositoryAddress;
  /** Every file of a commit; forges cannot filter. */
  tree(commit: string): Promise<TreeEntry[]>;
  request(number: number): Promise<RequestDetails>;
  comments(request: number): Comments;
  openRequests(page: number): Promise<RequestPage>;
  refs(): Promise<RefSuggestion[]>;
}

export const REQUESTS_PER_PAGE = 50;

export const ObjectId = v.pipe(v.string(), v.check(isCommitId));

export async function listRefs(http: ForgeHttp, base: string): Promise<RefSuggestion[]> {
  const list = async (page: string, detail: string): Promise<RefSuggestion[]> =>
    (await http.json(`${base}/${page}?per_page=100`, v.array(v.object({ name: v.string() })))).map(({ name }) => ({
      name,
      detail,
    }));
  return (await Promise.all([list("tags", "tag"), list("branches", "branch")])).flat();
}

/** Forges answer 404 alike for what does not exist and for what the caller may not see. */
export function notFoundError(what: string, repository: RepositoryAddress, http: ForgeHttp): ForgeError {
  const advice = http.hasToken ? "check that the token may read it" : "add a token that may read it";
  const subject = what ? `${what} in ${repositoryUrl(repository)}` : repositoryUrl(repository);
  return new ForgeError(
    "missing",
    `Cannot find ${subject}. Check the spelling; if the repository is private, ${advice}.`,
  );
}

/** Replaces a bare 404 with the error that `explain` gives or throws. */
export async function unlessMissing<T>(result: Promise<T>, explain: () => Error | Promise<Error>): Promise<T> {
  try {
    return await result;
  } catch (error) {
    throw failedAs(error, "missing") ? await explain() : error;
  }
}

export function unknownRefError(ref: string, { path }: RepositoryAddress): UserError {
  return new UserError(`Unknown ref \`${ref}\` in ${path}. Check its spelling, and that it has been pushed.`);
}

export function noAncestorError(): UserError {
  return new UserError("The two commits have no common ancestor. Compare them with `..` instead.");
}
