// Which CI job the command runs in, if any.

import { UserError } from "../../model/errors.ts";
import type { CiJob } from "./change.ts";
import { githubJob } from "./github-event.ts";
import { gitlabJob } from "./gitlab-pipeline.ts";

export function isInActions(): boolean {
  return process.env.GITHUB_ACTIONS === "true";
}

/** `need` says what the user must give where there is no job to take it from. */
export function currentJob(need: string): CiJob {
  const job = isInActions() ? githubJob() : gitlabJob();
  if (job) return job;
  const why = isInActions()
    ? "This workflow was not started by `pull_request`, `merge_group` or `push`."
    : process.env.GITLAB_CI
      ? "This pipeline is for no merge request, branch or tag."
      : "Only a job in GitHub Actions or GitLab CI can do without.";
  throw new UserError(`${need} ${why}`);
}
