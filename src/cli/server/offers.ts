// The comparisons that the start page suggests for a clone.

import type { Offer } from "../../sources/clone-protocol.ts";
import { selectRevisions } from "../../sources/log.ts";
import { cloneLog } from "../git/log.ts";
import type { Repository } from "../git/repository.ts";
import { tryGit } from "../git/run.ts";

export async function offersOf(repository: Repository): Promise<Offer[]> {
  const git = (...args: string[]): Promise<string | undefined> => tryGit(repository.folder, args);
  const [tags, branch, remoteDefault] = await Promise.all([
    // It refuses a clone without releases, which just has no such offer.
    selectRevisions(cloneLog(repository), { last: 2 }).catch(() => []),
    git("symbolic-ref", "--quiet", "--short", "HEAD"),
    git("symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD"),
  ]);
  const [last, previous] = tags.map(({ ref }) => ref).reverse();
  const offers: Offer[] = last && previous ? [{ kind: "tags", old: previous, new: last }] : [];
  if (!branch) return offers;
  for (const base of [remoteDefault, "main", "master", last, `${branch}~1`]) {
    const ahead = base && (await git("rev-list", "-1", "--end-of-options", `${base}..HEAD`, "--"));
    if (ahead) return [...offers, { kind: "branch", old: `${base}...${branch}`, new: "" }];
  }
  return offers;
}
