// The pull or merge request that a CI job runs for, from the job's environment.

import { readFileSync } from "node:fs";
import * as v from "valibot";
import { messageOf, UserError } from "../../model/errors.ts";
import type { Address } from "../../sources/forge/address.ts";
import { ObjectId } from "../../sources/forge/forge.ts";

export interface CiRequest extends Address {
  readonly request: number;
  readonly head: string;
  readonly title: string;
  readonly baseBranch: string;
  readonly headBranch: string;
  /** GitLab names it. */
  readonly mergeBase?: string;
  /** GitHub's trial merge, whose first parent is on the target branch. */
  readonly trialMerge?: string;
  readonly isFork: boolean;
}

const Branch = v.object({ ref: v.string(), sha: ObjectId, repo: v.nullish(v.object({ full_name: v.string() })) });
const Event = v.object({
  pull_request: v.optional(
    v.object({ number: v.number(), title: v.optional(v.string(), ""), base: Branch, head: Branch }),
  ),
});

export function isInActions(): boolean {
  return process.env.GITHUB_ACTIONS === "true";
}

export function requestInCi(): CiRequest | undefined {
  return isInActions() ? pullRequest() : process.env.CI_MERGE_REQUEST_IID ? mergeRequest() : undefined;
}

export function noRequestError(need: string): UserError {
  const why = isInActions()
    ? "This workflow was not started by `pull_request`."
    : process.env.GITLAB_CI
      ? 'This is no merge request\'s pipeline: the job needs the rule `$CI_PIPELINE_SOURCE == "merge_request_event"`.'
      : "Only a request's job in GitHub Actions or GitLab CI can do without.";
  return new UserError(`${need} ${why}`);
}

function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new UserError(`The job's environment lacks ${name}. Give two refs, or the request's URL.`);
  return value;
}

function pullRequest(): CiRequest | undefined {
  const file = required("GITHUB_EVENT_PATH");
  let event: v.InferOutput<typeof Event>;
  try {
    event = v.parse(Event, JSON.parse(readFileSync(file, "utf8")));
  } catch (error) {
    throw new UserError(`Cannot read the workflow's event in ${file}: ${messageOf(error)}`);
  }
  if (!event.pull_request) return undefined;
  const { number, title, base, head } = event.pull_request;
  const path = required("GITHUB_REPOSITORY");
  return {
    repository: { origin: required("GITHUB_SERVER_URL").replace(/\/$/, ""), path, kind: "github" },
    request: number,
    head: head.sha,
    title,
    baseBranch: base.ref,
    headBranch: head.ref,
    trialMerge: process.env.GITHUB_SHA,
    isFork: head.repo?.full_name !== path,
  };
}

function mergeRequest(): CiRequest {
  const { env } = process;
  const path = env.CI_MERGE_REQUEST_PROJECT_PATH || required("CI_PROJECT_PATH");
  // In a pipeline for merged results, the job's own commit is a trial merge.
  const head = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || required("CI_COMMIT_SHA");
  return {
    repository: { origin: required("CI_SERVER_URL").replace(/\/$/, ""), path, kind: "gitlab" },
    request: Number(env.CI_MERGE_REQUEST_IID),
    head,
    title: env.CI_MERGE_REQUEST_TITLE ?? "",
    baseBranch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME ?? "its target",
    headBranch: env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME ?? head,
    mergeBase: required("CI_MERGE_REQUEST_DIFF_BASE_SHA"),
    isFork: (env.CI_MERGE_REQUEST_SOURCE_PROJECT_PATH || path) !== path,
  };
}
