// The comparisons that the start page suggests for a clone.

import type { Offer } from "../../sources/clone-protocol.ts";
import type { Repository } from "../git/repository.ts";
import { tryGit } from "../git/run.ts";

export async function offersOf(repository: Repository): Promise<Offer[]> {
  const git = (...args: string[]): Promise<string | undefined> => tryGit(repository.folder, args);
  const [tags, branch, remoteDefault] = await Promise.all([
    // The last key leads; the version settles tags of one second.
    git(
      "for-each-ref",
      "--count=2",
      "--sort=-v:refname",
      "--sort=-creatordate",
      "--format=%(refname:short)",
      "refs/tags",
    ),
    git("symbolic-ref", "--quiet", "--short", "HEAD"),
    git("symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD"),
  ]);
  const [last, previous] = tags?.split("\n") ?? [];
  const offers: Offer[] = last && previous ? [{ kind: "tags", old: previous, new: last }] : [];
  if (!branch) return offers;
  for (const base of [remoteDefault, "main", "master", last, `${branch}~1`]) {
    const ahead = base && (await git("rev-list", "-1", "--end-of-options", `${base}..HEAD`, "--"));
    if (ahead) return [...offers, { kind: "branch", old: `${base}...${branch}`, new: "" }];
  }
  return offers;
}
