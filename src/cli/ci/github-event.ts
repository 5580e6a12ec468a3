// The job of a GitHub workflow, from the event that started it.

import { readFileSync } from "node:fs";
import * as v from "valibot";
import { messageOf, UserError } from "../../model/errors.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import { ObjectId } from "../../sources/forge/forge.ts";
import { type CiChange, type CiJob, requiredVariable } from "./change.ts";
import { changeOfPush, isZeroId } from "./push.ts";

const Branch = v.object({ ref: v.string(), sha: ObjectId, repo: v.nullish(v.object({ full_name: v.string() })) });
const PullRequest = v.object({ number: v.number(), title: v.optional(v.string(), ""), base: Branch, head: Branch });
const MergeGroup = v.object({ base_sha: ObjectId, head_sha: ObjectId });
const Event = v.object({
  pull_request: v.optional(PullRequest),
  merge_group: v.optional(MergeGroup),
  // The rest is a push's.
  ref: v.nullish(v.string()),
  before: v.optional(ObjectId),
  after: v.optional(ObjectId),
  head_commit: v.nullish(v.object({ id: ObjectId })),
  repository: v.nullish(v.object({ default_branch: v.optional(v.string()) })),
});
type Event = v.InferOutput<typeof Event>;

/** Nothing for an event that names no change, such as a schedule. */
export function githubJob(): CiJob | undefined {
  const event = readEvent(requiredVariable("GITHUB_EVENT_PATH"));
  if (event.pull_request) return { changes: [changeOfPullRequest(event.pull_request)] };
  if (event.merge_group) return { changes: [changeOfMergeGroup(event.merge_group)] };
  if (event.after) return { changes: isZeroId(event.after) ? [] : [changeOfPushEvent(event, event.after)] };
  return undefined;
}

function readEvent(file: string): Event {
  try {
    return v.parse(Event, JSON.parse(readFileSync(file, "utf8")));
  } catch (error) {
    throw new UserError(`Cannot read the workflow's event in ${file}: ${messageOf(error)}`);
  }
}

function ownRepository(): RepositoryAddress {
  const origin = requiredVariable("GITHUB_SERVER_URL").replace(/\/$/, "");
  return { origin, path: requiredVariable("GITHUB_REPOSITORY"), kind: "github" };
}

function changeOfPullRequest({ number, title, base, head }: v.InferOutput<typeof PullRequest>): CiChange {
  const repository = ownRepository();
  return {
    repository,
    head: head.sha,
    headName: head.ref,
    // The event's `base.sha` and the clone's own idea of the target branch can both be stale.
    start: { kind: "trial-merge", merge: process.env.GITHUB_SHA },
    request: { number, title, baseBranch: base.ref, isFork: head.repo?.full_name !== repository.path },
  };
}

/** `base_sha` already holds the requests ahead in the queue, each of which has a job of its own. */
function changeOfMergeGroup({ base_sha, head_sha }: v.InferOutput<typeof MergeGroup>): CiChange {
  return {
    repository: ownRepository(),
    head: head_sha,
    headName: "merge queue",
    start: { kind: "commit", commit: base_sha },
    notice: "reviewing what this entry of the merge queue adds to those ahead of it.",
  };
}

function changeOfPushEvent({ ref, before, head_commit, repository }: Event, after: string): CiChange {
  const fullName = ref ?? process.env.GITHUB_REF ?? after;
  return changeOfPush({
    repository: ownRepository(),
    // For an annotated tag, `after` is the tag's own object.
    head: head_commit?.id ?? after,
    name: fullName.replace(/^refs\/(heads|tags)\//, ""),
    isTag: fullName.startsWith("refs/tags/"),
    isProtected: process.env.GITHUB_REF_PROTECTED === "true",
    defaultBranch: repository?.default_branch,
    before,
    isPushed: true,
  });
}
