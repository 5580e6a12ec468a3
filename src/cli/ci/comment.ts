// `--comment`: one comment on the request, kept up to date.

import { UserError } from "../../model/errors.ts";
import { SUMMARY_MARKER } from "../../report/formats/summary/summary.ts";
import { type RepositoryAddress, requestUrl } from "../../sources/forge/address.ts";
import { ForgeError } from "../../sources/forge/http.ts";
import { withForge } from "../forge-access.ts";
import { say } from "../log.ts";
import { currentJob } from "./job.ts";

/** `hasNews` is false where no weight changed: that corrects an earlier comment, but is worth no new one. */
export type Commenter = (summary: string, hasNews: boolean) => Promise<void>;

interface Request {
  readonly number: number;
  readonly isFork?: boolean;
}

interface Target {
  readonly repository: RepositoryAddress;
  /** The commit that was reviewed, if it need not be the request's newest. */
  readonly head?: string;
  readonly request?: Request;
}

/** For a comparison that names no request of its own. */
export function commenterForJob(): Commenter {
  return commenterFor(currentJob("--comment needs a request's URL.").changes[0]);
}

export function commenterFor(target: Target | undefined): Commenter {
  // One job serves requests, pushes and the merge queue alike, so this is no error.
  if (!target?.request) return async () => say("weightdiff: this job is for no request, so nothing was posted.");
  const { request } = target;
  const url = requestUrl(target.repository, request.number);
  return (summary, hasNews) =>
    post(target, request, summary, hasNews).then(
      (outcome) => say(`weightdiff: ${outcome} ${url}`),
      (error: unknown) => {
        throw error instanceof UserError ? new UserError(`Cannot comment on ${url}: ${error.message}`) : error;
      },
    );
}

function post({ repository, head }: Target, request: Request, summary: string, hasNews: boolean): Promise<string> {
  return withForge(repository, async (forge, { token, advice }) => {
    if (!token && request.isFork) return "a fork's job gets no token, so it may not comment on";
    if (!token) throw new UserError(`there is no token. ${advice}`);
    let isLocked = false;
    try {
      const details = await forge.request(request.number);
      isLocked = details.isLocked;
      // The job of an earlier push may end last.
      if (head && head !== details.head) return "newer commits were pushed, so the comment is left to their job on";
      const comments = forge.comments(request.number);
      const own = await comments.findOwn(SUMMARY_MARKER);
      if (own === undefined && !hasNews) return "no weight changed, so nothing was posted on";
      // Some tokens may write to a locked conversation, so it is tried all the same.
      await comments.write(summary, own);
      return own === undefined ? "commented on" : "updated the comment on";
    } catch (error) {
      if (!(error instanceof ForgeError && error.kind === "access" && error.status === 403)) throw error;
      return `${causeOfRefusal(repository, error.said, isLocked)}, so the job may not comment on`;
    }
  });
}

/** A 403 has many causes, such as an archived repository. GitLab's for a token's scope comes without a `message`. */
function causeOfRefusal({ kind }: RepositoryAddress, said: string, isLocked: boolean): string {
  if (isLocked || /\blocked\b/i.test(said)) return "the conversation is locked";
  if (kind === "gitlab" && said === "") return "the token needs the `api` scope";
  if (/not accessible by/i.test(said)) return "the token needs `pull-requests: write`, which a fork's never has";
  return `the forge refused (${said || 403})`;
}
