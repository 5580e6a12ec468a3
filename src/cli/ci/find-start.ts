// Finds the old side where the job names only a branch or a request. A job's clone has no other branch, or a stale one.

import { UserError } from "../../model/errors.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import { failedAs } from "../../sources/forge/http.ts";
import { withForge } from "../forge-access.ts";
import { Repository } from "../git/repository.ts";
import { fetchBranch } from "../git/requests.ts";
import { isOffline } from "../git/run.ts";
import { say } from "../log.ts";
import type { CiChange, Start } from "./change.ts";

export interface StartedChange extends CiChange {
  readonly start: Exclude<Start, { kind: "branch" | "ask-forge" }>;
}

export async function findStart(change: CiChange, folder: string): Promise<StartedChange> {
  const { start, head } = change;
  if (start.kind === "branch") {
    const commit = await mergeBaseWith(start.name, change, folder);
    if (commit === head)
      say(`weightdiff: \`${start.name}\` already holds this commit, so there is nothing to compare.`);
    return { ...change, start: { kind: "commit", commit } };
  }
  if (start.kind !== "ask-forge") return { ...change, start };
  const found = await askForge(change, async (forge): Promise<StartedChange> => {
    const { title, baseBranch, mergeBase } = await forge.request(start.request);
    const request = change.request && { ...change.request, title, baseBranch };
    return { ...change, request, start: { kind: "commit", commit: await mergeBase(head, say) } };
  });
  if (found) return found;
  const why = isOffline() ? "with --offline" : "without a token";
  say(`weightdiff: the request's target cannot be read ${why}. Instead, ${start.otherwise.notice}`);
  return findStart(start.otherwise, folder);
}

async function mergeBaseWith(branch: string, change: CiChange, folder: string): Promise<string> {
  const { head, repository, request } = change;
  const found = await askForge(change, async (forge) =>
    forge.mergeBase((await forge.resolve(branch)).commit ?? "", head),
  );
  if (found) return found;
  const failure = `Cannot ask ${repository.path} for the merge base with \`${branch}\``;
  const advice = isOffline() ? "Leave out --offline" : "Give the job a token that may read it";
  // A fork's own branch of that name may be behind, or be the request itself.
  if (request?.isFork) throw new UserError(`${failure}. ${advice}.`);
  try {
    const clone = await Repository.open(folder);
    const tip = isOffline() ? (await clone.resolve(`origin/${branch}`)).commit : await fetchBranch(clone, branch);
    return await clone.mergeBase(tip ?? "", head);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`${failure}. ${advice}, or mend the clone: ${error.message}`)
      : error;
  }
}

/** Nothing if the job is offline, or is turned away for want of a token. Any other failure is thrown. */
async function askForge<T>({ repository }: CiChange, question: (forge: Forge) => Promise<T>): Promise<T | undefined> {
  if (isOffline()) return undefined;
  return withForge(repository, (forge, { token }) =>
    question(forge).catch((error: unknown) => {
      if (token || !failedAs(error, "missing", "access", "limit")) throw error;
      return undefined;
    }),
  );
}
