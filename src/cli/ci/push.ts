// What to review of a branch or tag that has no request. The rule is the same on both forges.

import { UserError } from "../../model/errors.ts";
import { shortCommit } from "../../model/revision.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { CiChange, Start } from "./change.ts";

export interface Push {
  readonly repository: RepositoryAddress;
  readonly head: string;
  readonly name: string;
  readonly isTag: boolean;
  readonly isProtected: boolean;
  readonly defaultBranch?: string;
  /** All zeros if the ref is new, or if nothing was pushed. */
  readonly before?: string;
  /** False for a pipeline that a schedule or a person started. */
  readonly isPushed: boolean;
}

export function isZeroId(id: string): boolean {
  return /^0+$/.test(id);
}

/** Whether requests are merged into this branch, so that all before the push has had its review. */
export function isTargetBranch({ name, isTag, isProtected, defaultBranch = name }: Push): boolean {
  return !isTag && (isProtected || name === defaultBranch);
}

export function changeOfPush(push: Push): CiChange {
  const { repository, head, name, isTag, defaultBranch, before, isPushed } = push;
  const from = (start: Start, notice: string): CiChange => ({ repository, head, headName: name, start, notice });
  if (isTargetBranch(push) && before && !isZeroId(before)) {
    return from({ kind: "commit", commit: before }, `reviewing the push to \`${name}\`, from ${shortCommit(before)}.`);
  }
  if (!defaultBranch) {
    throw new UserError(`The job names no default branch to compare \`${name}\` with. Give two refs.`);
  }
  if (isTag || name !== defaultBranch) {
    // This result may gate a request that is opened later, so a harmless push must not clear an earlier one's failure.
    const notice = `reviewing \`${name}\` from its merge base with \`${defaultBranch}\`.`;
    return from({ kind: "branch", name: defaultBranch }, notice);
  }
  return isPushed
    ? from({ kind: "nothing" }, `this is the first push to \`${name}\`, so all of it is audited.`)
    : from(
        { kind: "commit", commit: `${head}^` },
        `nothing was pushed, so only the last commit of \`${name}\` is reviewed.`,
      );
}
