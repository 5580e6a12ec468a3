// Fetches a request or its target into `refs/weightdiff/`, leaving branches, tags and the working tree alone.

import { UserError } from "../../model/errors.ts";
import type { CloneInfo, FetchedRequest } from "../../sources/clone-protocol.ts";
import { remoteWebUrl } from "../../sources/forge/address.ts";
import type { Repository } from "./repository.ts";
import { gitText, tryGit } from "./run.ts";

const NAMESPACES = ["pull", "merge-requests"];
const FETCH = [
  "fetch",
  "--quiet",
  "--no-tags",
  "--no-prune",
  "--no-write-fetch-head",
  "--no-recurse-submodules",
  "--no-auto-gc",
  "--refmap=",
];

/** In a clone of a fork, the requests are upstream's. */
export async function findRemote({ folder }: Repository): Promise<CloneInfo["remote"]> {
  const listing = (await tryGit(folder, ["config", "--get-regexp", "^remote\\..*\\.url$"])) ?? "";
  const urls = new Map(
    Array.from(listing.matchAll(/^remote\.(.*)\.url (.*)$/gm), ([, name = "", url = ""]) => [name, url]),
  );
  const name = ["upstream", "origin"].find((preferred) => urls.has(preferred)) ?? [...urls.keys()].sort()[0];
  return name === undefined ? undefined : { name, url: remoteWebUrl(urls.get(name) ?? "") };
}

export async function fetchRequest(repository: Repository, number: number): Promise<FetchedRequest> {
  const remote = await findRemote(repository);
  const found = remote ? await fetchRefs(repository, remote.name, number) : await mirroredRefs(repository, number);
  const { head } = found;
  if (!head) {
    const where = remote ? `The remote \`${remote.name}\` has` : "The clone has no remote, and";
    throw new UserError(
      `${where} no request #${number}. Either the number is wrong, or its ref has expired: GitLab deletes it 14 days after the request is merged or closed. The request's URL still works.`,
    );
  }
  const title = (await tryGit(repository.folder, ["log", "-1", "--format=%s", head])) ?? "";
  return { head, title, ...(await findBase(repository, head, found)) };
}

/** The commit at which the remote has `branch` now. */
export async function fetchBranch({ folder }: Repository, branch: string): Promise<string> {
  const failure = `Cannot fetch \`${branch}\` from \`origin\``;
  const local = "refs/weightdiff/target";
  await gitText(folder, [...FETCH, "--", "origin", `+refs/heads/${branch}:${local}`], failure);
  return (await gitText(folder, ["rev-parse", local], failure)).trim();
}

interface RequestRefs {
  readonly head?: string;
  /** The forge's trial merge, whose first parent is on the target branch. */
  readonly merge?: string;
  readonly defaultBranch?: string;
}

async function fetchRefs(repository: Repository, remote: string, number: number): Promise<RequestRefs> {
  const failure = `Cannot fetch #${number} from \`${remote}\``;
  const wanted = [
    "HEAD",
    ...NAMESPACES.flatMap((space) => [`refs/${space}/${number}/head`, `refs/${space}/${number}/merge`]),
  ];
  const listing = await gitText(repository.folder, ["ls-remote", "--", remote, ...wanted], failure);
  const offered = wanted.filter((name) => listing.includes(`\t${name}\n`));
  if (!offered.some((name) => name.endsWith("/head"))) return {};
  const local = (name: string): string => `refs/weightdiff/${name === "HEAD" ? "default" : name.slice("refs/".length)}`;
  await gitText(
    repository.folder,
    [...FETCH, "--", remote, ...offered.map((name) => `+${name}:${local(name)}`)],
    failure,
  );
  const commitOf = async (ending: string): Promise<string | undefined> => {
    const name = offered.find((candidate) => candidate.endsWith(ending));
    return name && repository.findCommit(local(name));
  };
  return { head: await commitOf("/head"), merge: await commitOf("/merge"), defaultBranch: await commitOf("HEAD") };
}

async function mirroredRefs(repository: Repository, number: number): Promise<RequestRefs> {
  const commitOf = async (end: string): Promise<string | undefined> =>
    (await Promise.all(NAMESPACES.map((space) => repository.findCommit(`refs/${space}/${number}/${end}`)))).find(
      Boolean,
    );
  return {
    head: await commitOf("head"),
    merge: await commitOf("merge"),
    defaultBranch: await repository.findCommit("HEAD"),
  };
}

async function findBase(
  repository: Repository,
  head: string,
  { merge, defaultBranch }: RequestRefs,
): Promise<Pick<FetchedRequest, "base" | "baseNote">> {
  // A trial merge of an earlier head may predate a rebase.
  const target =
    merge && (await repository.findCommit(`${merge}^2`)) === head && (await repository.findCommit(`${merge}^1`));
  if (target)
    return {
      base: await repository.mergeBase(target, head),
      baseNote: "Compared from its merge base with its target branch.",
    };
  if (!defaultBranch) throw new UserError("The request's target branch is unknown. Paste the request's URL instead.");

  const caveat = "If it targets another branch, paste its URL instead.";
  const base = await repository.mergeBase(defaultBranch, head);
  if (base !== head) return { base, baseNote: `Compared from its merge base with the default branch. ${caveat}` };

  const before = await commitBeforeMerge(repository, head, defaultBranch);
  if (!before)
    throw new UserError(
      "The request was merged by fast-forward, so git cannot tell where it began. Paste its URL instead.",
    );
  return {
    base: await repository.mergeBase(before, head),
    baseNote: `Compared from its merge base with the default branch as it was before the merge. ${caveat}`,
  };
}

/** The last commit on the branch's own line that does not yet contain `head`. */
async function commitBeforeMerge({ folder }: Repository, head: string, branch: string): Promise<string | undefined> {
  const list = async (...args: string[]): Promise<string[]> =>
    (await tryGit(folder, ["rev-list", ...args, `${head}..${branch}`]))?.split("\n") ?? [];
  const descendants = new Set(await list("--ancestry-path"));
  const line = (await list("--first-parent", "--parents")).map((entry) => entry.split(" "));
  const before = line.findLast(([commit = ""]) => descendants.has(commit))?.[1];
  return before === head ? undefined : before;
}
