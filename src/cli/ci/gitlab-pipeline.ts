// The job of a GitLab pipeline, from its predefined variables.

import { UserError } from "../../model/errors.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import { type CiChange, type CiJob, requiredVariable, type Start } from "./change.ts";
import { changeOfPush, isTargetBranch, type Push } from "./push.ts";

/** Nothing for a pipeline that is for no request, branch or tag. */
export function gitlabJob(): CiJob | undefined {
  const { env } = process;
  if (env.CI_MERGE_REQUEST_IID) return { changes: [changeOfMergeRequest(Number(env.CI_MERGE_REQUEST_IID))] };
  const name = env.CI_COMMIT_BRANCH || env.CI_COMMIT_TAG;
  if (!name) return undefined;
  const push: Push = {
    repository: projectAt(requiredVariable("CI_PROJECT_PATH")),
    head: requiredVariable("CI_COMMIT_SHA"),
    name,
    isTag: !env.CI_COMMIT_BRANCH,
    isProtected: env.CI_COMMIT_REF_PROTECTED === "true",
    defaultBranch: env.CI_DEFAULT_BRANCH || undefined,
    before: env.CI_COMMIT_BEFORE_SHA,
    isPushed: env.CI_PIPELINE_SOURCE === "push",
  };
  const own = changeOfPush(push);
  const references = push.isTag ? [] : (env.CI_OPEN_MERGE_REQUESTS ?? "").split(",").filter(Boolean);
  const requests = references.map((reference) => changeOfOpenRequest(reference, own));
  return {
    changes: requests.length > 0 ? requests : [own],
    // A fork's `main` that is offered to its upstream is the source of a request, and nobody's target.
    isBaseline: isTargetBranch(push) && !requests.some(({ request }) => request?.isFork),
  };
}

function projectAt(path: string): RepositoryAddress {
  return { origin: requiredVariable("CI_SERVER_URL").replace(/\/$/, ""), path, kind: "gitlab" };
}

function changeOfMergeRequest(number: number): CiChange {
  const { env } = process;
  const path = env.CI_MERGE_REQUEST_PROJECT_PATH || requiredVariable("CI_PROJECT_PATH");
  // In a pipeline for merged results, the job's own commit is a trial merge.
  const head = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || requiredVariable("CI_COMMIT_SHA");
  // GitLab leaves the base unset if it has no diff for the commit. That need not mean that nothing changed.
  const start: Start = env.CI_MERGE_REQUEST_DIFF_BASE_SHA
    ? { kind: "commit", commit: env.CI_MERGE_REQUEST_DIFF_BASE_SHA }
    : { kind: "branch", name: requiredVariable("CI_MERGE_REQUEST_TARGET_BRANCH_NAME") };
  return {
    repository: projectAt(path),
    head,
    headName: env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME ?? head,
    start,
    request: {
      number,
      title: env.CI_MERGE_REQUEST_TITLE ?? "",
      baseBranch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME ?? "its target",
      isFork: (env.CI_MERGE_REQUEST_SOURCE_PROJECT_PATH || path) !== path,
    },
  };
}

/** A branch pipeline names its branch's requests as `group/project!12`, and says no more of them. */
function changeOfOpenRequest(reference: string, branch: CiChange): CiChange {
  const [, path, digits] = /^([\w./-]+)!(\d+)$/.exec(reference.trim()) ?? [];
  if (!path) throw new UserError(`CI_OPEN_MERGE_REQUESTS holds \`${reference}\`, which is not like \`group/name!12\`.`);
  const number = Number(digits);
  return {
    repository: projectAt(path),
    head: branch.head,
    headName: branch.headName,
    start: { kind: "ask-forge", request: number, otherwise: branch },
    request: { number, title: "", baseBranch: "its target", isFork: path !== branch.repository.path },
    notice: `reviewing ${path}!${number}.`,
  };
}
