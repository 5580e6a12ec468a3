// `--comment`: one comment on the request, kept up to date.

import { UserError } from "../../model/errors.ts";
import { SUMMARY_MARKER } from "../../report/formats/summary/summary.ts";
import { type Address, requestUrl } from "../../sources/forge/address.ts";
import { ForgeError } from "../../sources/forge/http.ts";
import { withForge } from "../forge-access.ts";
import { say } from "../log.ts";
import { noRequestError, requestInCi } from "./request.ts";

/** `hasNews` is false where no weight changed: that corrects an earlier comment, but is worth no new one. */
export type Commenter = (summary: string, hasNews: boolean) => Promise<void>;

interface Target extends Address {
  readonly request: number;
  readonly isFork?: boolean;
}

/** For the request that was compared or, failing that, the job's. */
export function commenter(given?: Target): Commenter {
  const target = given ?? requestInCi();
  if (!target) throw noRequestError("--comment needs a request's URL.");
  const url = requestUrl(target.repository, target.request);
  return (summary, hasNews) =>
    post(target, summary, hasNews).then(
      (outcome) => say(`weightdiff: ${outcome} ${url}`),
      (error: unknown) => {
        throw error instanceof UserError ? new UserError(`Cannot comment on ${url}: ${error.message}`) : error;
      },
    );
}

function post({ repository, request, head, isFork }: Target, summary: string, hasNews: boolean): Promise<string> {
  return withForge(repository, async (forge, { token, advice }) => {
    if (!token && isFork) return "a fork's job gets no token, so it may not comment on";
    if (!token) throw new UserError(`there is no token. ${advice}`);
    try {
      // The job of an earlier push may end last.
      const { head: newest } = await forge.request(request);
      if (head && head !== newest) return "newer commits were pushed, so the comment is left to their job on";
      const comments = forge.comments(request);
      const own = await comments.findOwn(SUMMARY_MARKER);
      if (own === undefined && !hasNews) return "no weight changed, so nothing was posted on";
      await comments.write(summary, own);
      return own === undefined ? "commented on" : "updated the comment on";
    } catch (error) {
      if (!(error instanceof ForgeError && error.kind === "access" && error.status === 403)) throw error;
      const needs =
        repository.kind === "gitlab" ? "the `api` scope" : "`pull-requests: write`, which a fork's never has";
      return `the token needs ${needs}; it may not comment on`;
    }
  });
}
