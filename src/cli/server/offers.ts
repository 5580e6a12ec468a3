// The comparisons that the start page suggests for a clone.

import type { Offer, Offers } from "../../sources/clone-protocol.ts";
import { selectRevisions } from "../../sources/log.ts";
import { cloneLog } from "../git/log.ts";
import type { Repository } from "../git/repository.ts";
import { tryGit } from "../git/run.ts";

const MOST_OFFERS = 5;

export async function offersOf(repository: Repository): Promise<Offers> {
  const tags = await tagOffers(repository);
  const [current, others] = await Promise.all([currentBranch(repository, tags[0]?.new), otherBranches(repository)]);
  const branches = [...current, ...others.filter(({ old }) => old !== current[0]?.old)];
  return { branches: branches.slice(0, MOST_OFFERS), tags };
}

/** Each of the latest releases against the one before it. */
async function tagOffers(repository: Repository): Promise<Offer[]> {
  // It refuses a clone without releases, which just has no such offer.
  const tags = await selectRevisions(cloneLog(repository), { last: MOST_OFFERS + 1 }).catch(() => []);
  const offers = tags.flatMap(({ ref, date }, index) => {
    const previous = tags[index - 1];
    return previous ? { old: previous.ref, new: ref, detail: date?.slice(0, 10) ?? "" } : [];
  });
  return offers.reverse();
}

/** The branch that is checked out, against the first base that it is ahead of. */
async function currentBranch(repository: Repository, lastTag: string | undefined): Promise<Offer[]> {
  const branch = await tryGit(repository.folder, ["symbolic-ref", "--quiet", "--short", "HEAD"]);
  if (!branch) return [];
  for (const base of [...(await defaultBranches(repository)), lastTag, `${branch}~1`]) {
    const ahead =
      base && (await tryGit(repository.folder, ["rev-list", "-1", "--end-of-options", `${base}..HEAD`, "--"]));
    if (ahead) return [{ old: `${base}...${branch}`, new: "", detail: "the current branch" }];
  }
  return [];
}

/** The branches that the default one has not merged. A remote's branch counts unless a local one has its name. */
async function otherBranches(repository: Repository): Promise<Offer[]> {
  for (const base of await defaultBranches(repository)) {
    const listed = await tryGit(repository.folder, [
      "for-each-ref",
      "--sort=-committerdate",
      `--count=${2 * MOST_OFFERS}`,
      `--no-merged=${base}`,
      "--format=%(refname:short) %(committerdate:short)",
      "refs/heads",
      "refs/remotes/origin",
    ]);
    if (listed === undefined) continue;
    const dates = new Map([...listed.matchAll(/^(\S+) (.*)$/gm)].map(([, name = "", date = ""]) => [name, date]));
    return [...dates]
      .filter(([name]) => !(name.startsWith("origin/") && dates.has(name.slice("origin/".length))))
      .map(([name, detail]) => ({ old: `${base}...${name}`, new: "", detail }));
  }
  return [];
}

/** The likeliest first. They need not exist. */
async function defaultBranches({ folder, hasWorktree }: Repository): Promise<string[]> {
  // A bare clone keeps the remote's default branch as its own `HEAD`.
  const head = hasWorktree ? "refs/remotes/origin/HEAD" : "HEAD";
  const ofRemote = await tryGit(folder, ["symbolic-ref", "--quiet", "--short", head]);
  return [...(ofRemote ? [ofRemote] : []), "main", "master"];
}
