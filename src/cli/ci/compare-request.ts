// Compares a CI job's request: in the job's clone if that has all it takes, else on the forge.

import { UserError } from "../../model/errors.ts";
import { listWithPolicies } from "../../pipeline/policy.ts";
import { placeName } from "../../sources/forge/resolve.ts";
import type { CompareFlags } from "../compare-options.ts";
import { policyChoice } from "../config.ts";
import { compareOnForge } from "../forge-source.ts";
import { Repository } from "../git/repository.ts";
import { goOffline } from "../git/run.ts";
import { trace } from "../log.ts";
import { printComparison } from "../print-comparison.ts";
import { commenter } from "./comment.ts";
import { type CiRequest, isInActions, noRequestError, requestInCi } from "./request.ts";

export async function compareRequestInCi(given: CompareFlags & { repo: string }): Promise<void> {
  const flags = { ...given, toActions: isInActions() };
  const found = requestInCi();
  if (!found) throw noRequestError("missing required argument 'old'. Give two refs, a range or a request's URL.");
  if (flags.offline) goOffline();
  const { repository, request: number, head, title, baseBranch, headBranch } = found;
  const local = await inClone(flags.repo, found).catch((error: unknown) => {
    if (flags.offline || !(error instanceof UserError)) throw error;
    trace(`asking the forge, since the clone will not do: ${error.message}`);
  });
  if (!local)
    return compareOnForge(
      { repository, request: number, head, old: found.mergeBase, new: found.mergeBase && head },
      flags,
    );
  const input = await listWithPolicies(
    local.clone,
    [
      { ref: `merge base with ${baseBranch}`, commit: local.base },
      { ref: headBranch, commit: head },
    ],
    await policyChoice(flags),
  );
  const request = { number, title, baseBranch, headBranch, author: "", state: "open" } as const;
  await printComparison(input, flags, {
    subject: { title, place: placeName(repository), repository, request, notices: [] },
    isNamed: true,
    comment: flags.comment ? commenter(found) : undefined,
  });
}

async function inClone(
  folder: string,
  { head, mergeBase, trialMerge }: CiRequest,
): Promise<{ clone: Repository; base: string }> {
  const clone = await Repository.open(folder);
  const commitOf = async (ref: string): Promise<string> => (await clone.resolve(ref)).commit ?? "";
  await commitOf(head);
  if (mergeBase) return { clone, base: await commitOf(mergeBase) };
  // The event's `base.sha` and the clone's own idea of the target branch can both be stale.
  if (!trialMerge || (await clone.findCommit(`${trialMerge}^2`)) !== head)
    throw new UserError("The clone lacks the request's trial merge. Check it out with `fetch-depth: 0`.");
  return { clone, base: await clone.mergeBase(await commitOf(`${trialMerge}^1`), head) };
}
