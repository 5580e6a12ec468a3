// What a CI clone needs before its refs mean what they seem to.

import { UserError } from "../../model/errors.ts";
import type { Source } from "../../sources/source.ts";
import { WORKTREE } from "../../sources/source.ts";
import { say, trace } from "../log.ts";
import type { Repository } from "./repository.ts";
import { gitFailure, runGit, tryGit } from "./run.ts";

/** `master`, else the branch that the remote, or a bare clone, has as its default. */
export async function defaultNewRef(repository: Repository): Promise<string> {
  const target = (name: string): Promise<string | undefined> =>
    tryGit(repository.folder, ["symbolic-ref", "--quiet", "--short", name]);
  const [ofRemote, current] = await Promise.all([target("refs/remotes/origin/HEAD"), target("HEAD")]);
  const guesses = repository.hasWorktree ? ["main", current] : [current, "main"];
  for (const name of ["master", ofRemote?.replace(/^origin\//, ""), ...guesses]) {
    if (name && ((await repository.findCommit(name)) ?? (await repository.findCommit(`origin/${name}`)))) return name;
  }
  return "HEAD";
}

/** Fetches each ref from `origin` before resolving it. No branch moves. */
export function pulling(repository: Repository): Pick<Source, "resolve" | "mergeBase"> {
  let queue: Promise<unknown> = Promise.resolve();
  return {
    mergeBase: (a, b) => repository.mergeBase(a, b),
    resolve(ref) {
      // Two fetches at once would fight over a shallow clone's lock.
      const resolved = queue.then(async () => ({
        ref,
        commit: (await repository.resolve(await pull(repository, ref))).commit,
      }));
      queue = resolved;
      return resolved;
    },
  };
}

/** Returns what to resolve in place of `ref`. */
async function pull(repository: Repository, ref: string): Promise<string> {
  const [, start = "", suffix = ""] = /^([^~^:@]*)(.*)$/s.exec(ref) ?? [];
  const isLocal = /^(HEAD|FETCH_HEAD|(refs\/)?heads\/.*|)$/.test(start) || start === WORKTREE;
  if (isLocal || /^[-+]|[\s*?[\\\p{Cc}]/u.test(start)) return ref;
  const { folder } = repository;
  const remotes = (await tryGit(folder, ["remote"]))?.split("\n").filter(Boolean) ?? [];
  const unprefixed = start.replace(/^(refs\/)?remotes\//, "");
  const named = remotes.find((name) => unprefixed.startsWith(`${name}/`));
  const remote = named ?? (remotes.includes("origin") ? "origin" : remotes[0]);
  if (!remote) throw new UserError(`--git-pull needs a remote, and ${repository.name} has none.`);
  const name = named ? unprefixed.slice(named.length + 1) : start;

  trace(`fetching \`${name}\` from \`${remote}\``);
  const landing = "refs/weightdiff/pulled";
  const fetch = ["fetch", "--quiet", "--no-write-fetch-head", "--no-recurse-submodules", "--no-auto-gc"];
  // A mirror's own refspec would move its branches.
  const refmap = repository.hasWorktree ? [] : ["--refmap="];
  const { ok, stderr } = await runGit(folder, [...fetch, ...refmap, "--", remote, `+${name}:${landing}`]);
  if (!ok && /couldn't find remote ref|not our ref|unadvertised object/i.test(stderr)) return ref;
  if (!ok) throw gitFailure(`Cannot fetch \`${name}\` from \`${remote}\``, stderr);

  const [fetched, local] = await Promise.all([repository.findCommit(landing), repository.findCommit(start)]);
  if (!fetched) return ref;
  const contains = async (a: string, b: string): Promise<boolean> =>
    (await runGit(folder, ["merge-base", "--is-ancestor", b, a])).ok;
  if (named || !local || (await contains(fetched, local))) return fetched + suffix;
  if (!(await contains(local, fetched))) {
    say(
      `weightdiff: \`${start}\` has diverged from \`${remote}\`; the local one is used. Give \`${remote}/${name}\` for the other.`,
    );
  }
  return ref;
}
