// Compares what a CI job is for: in the job's clone if that has all it takes, else on the forge.

import { UserError } from "../../model/errors.ts";
import type { Revision } from "../../model/revision.ts";
import { listWithPolicies } from "../../pipeline/policy.ts";
import type { Address } from "../../sources/forge/address.ts";
import type { RequestInfo } from "../../sources/forge/forge.ts";
import { placeName, type Resolved, titleOf } from "../../sources/forge/resolve.ts";
import type { CompareFlags } from "../compare-options.ts";
import { policyChoice } from "../config.ts";
import { compareOnForge } from "../forge-source.ts";
import { Repository } from "../git/repository.ts";
import { goOffline } from "../git/run.ts";
import { print, say, trace } from "../log.ts";
import { printComparison } from "../print-comparison.ts";
import type { CiRequest } from "./change.ts";
import { commenterFor } from "./comment.ts";
import { findStart, type StartedChange } from "./find-start.ts";
import { currentJob, isInActions } from "./job.ts";

type Flags = CompareFlags & { repo: string };

export async function compareJob(given: Flags): Promise<void> {
  const { changes, isBaseline } = currentJob(
    "missing required argument 'old'. Give two refs, a range or a request's URL.",
  );
  if (given.offline) goOffline();
  if (changes.length === 0) say("weightdiff: the push deleted its branch or tag, so there is nothing to compare.");
  // A request's report lists only what the request brings. GitLab would hide any of that which the baseline
  // has too, and show the rest of the baseline as fixed.
  const isEmptyReport = isBaseline && given.format === "codequality";
  if (isEmptyReport) {
    await print("[]\n");
    say("weightdiff: the Code Quality report is empty, as the baseline for requests into this branch.");
  }
  for (const [index, change] of changes.entries()) {
    if (change.notice) say(`weightdiff: ${change.notice}`);
    // Each request gets its gate and its comment, but there is only one output and one HTML report.
    const isFirst = index === 0;
    await compareChange(await findStart(change, given.repo), {
      ...given,
      toActions: isInActions(),
      isQuiet: isEmptyReport || !isFirst,
      htmlReport: isFirst ? given.htmlReport : undefined,
    });
  }
}

async function compareChange(change: StartedChange, flags: Flags): Promise<void> {
  const comment = flags.comment ? commenterFor(change) : undefined;
  const local = await inClone(flags.repo, change).catch((error: unknown) => {
    if (flags.offline || !(error instanceof UserError)) throw error;
    trace(`asking the forge, since the clone will not do: ${error.message}`);
  });
  if (!local) return compareOnForge(addressOf(change), flags, comment);
  const { repository, headName } = change;
  const input = await listWithPolicies(local.clone, local.revisions, await policyChoice(flags));
  const request = change.request && requestInfo(change.request, headName);
  const title = request?.title ?? titleOf(local.revisions);
  await printComparison(input, flags, {
    subject: { title, place: placeName(repository), repository, request, notices: [] },
    isNamed: true,
    comment,
  });
}

function requestInfo({ number, title, baseBranch }: CiRequest, headBranch: string): RequestInfo {
  return { number, title, baseBranch, headBranch, author: "", state: "open" };
}

function addressOf({ repository, request, head, start }: StartedChange): Address {
  const refs = start.kind === "trial-merge" ? {} : { old: start.kind === "commit" ? start.commit : "", new: head };
  return { repository, request: request?.number, head, ...refs };
}

async function inClone(
  folder: string,
  change: StartedChange,
): Promise<{ clone: Repository; revisions: Resolved["revisions"] }> {
  const clone = await Repository.open(folder);
  const { commit } = await clone.resolve(change.head);
  return { clone, revisions: [await oldSideIn(clone, change), { ref: change.headName, commit }] };
}

async function oldSideIn(clone: Repository, { start, head, request }: StartedChange): Promise<Revision | null> {
  if (start.kind === "nothing") return null;
  const named = (revision: Revision): Revision =>
    request ? { ...revision, ref: `merge base with ${request.baseBranch}` } : revision;
  if (start.kind === "commit") return named(await clone.resolve(start.commit));
  if (!start.merge || (await clone.findCommit(`${start.merge}^2`)) !== head)
    throw new UserError("The clone lacks the request's trial merge. Check it out with `fetch-depth: 0`.");
  const target = await clone.resolve(`${start.merge}^1`);
  return named({ ...target, commit: await clone.mergeBase(target.commit ?? "", head) });
}
