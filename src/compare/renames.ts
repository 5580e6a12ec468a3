// Follows a file that exists only on the old side to one that exists only on the new side.
// Two files are paired only when each is the other's single best candidate.

import { groupBy } from "../model/group-by.ts";
import { folderOf } from "../model/location.ts";
import { definitionsOf } from "../model/weight-file.ts";
import type { SnapshotFile } from "../runtime/snapshot.ts";

// The share of the two files' function names that both have; a new name needs more evidence than a new folder.
const OVERLAP_WHEN_MOVED = 0.5;
const OVERLAP_WHEN_RENAMED = 0.75;

interface Profile {
  readonly entry: SnapshotFile;
  readonly runtime: string;
  readonly pallet: string;
  readonly folders: ReadonlySet<string>;
  /** Of the pallet's name. */
  readonly words: readonly string[];
  readonly functions: ReadonlySet<string>;
}

interface Candidate {
  readonly from: Profile;
  readonly to: Profile;
  readonly score: number;
}

export interface Renames {
  /** By the new path. */
  readonly oldPaths: ReadonlyMap<string, string>;
  /** Removed files that resemble an added one in their runtime, though too little or too many to be paired. */
  readonly doubtful: readonly string[];
}

export type FilesByPath = ReadonlyMap<string, SnapshotFile>;

export function findRenames(before: FilesByPath, after: FilesByPath): Renames {
  const gone = [...before.values()].filter(({ path }) => !after.has(path));
  const arrived = [...after.values()].filter(({ path }) => !before.has(path));
  if (gone.length === 0 || arrived.length === 0) return { oldPaths: new Map(), doubtful: [] };
  const keptRuntimes = new Set([...after.values()].flatMap(({ path, folder }) => (before.has(path) ? folder : [])));
  // Only files that share a function's name can be the same, which spares trying every pair.
  const holders = groupBy(
    arrived.map(profileOf).flatMap((to) => [...to.functions].map((name) => ({ name, to }))),
    ({ name }) => name,
  );
  const candidates: Candidate[] = [];
  const alike: [from: string, to: string][] = [];
  for (const from of gone.map(profileOf)) {
    const sharing = groupBy(
      [...from.functions].flatMap((name) => holders.get(name) ?? []),
      ({ to }) => to,
    );
    for (const [to, { length }] of sharing) {
      if (from.runtime === to.runtime && length >= OVERLAP_WHEN_MOVED * from.functions.size)
        alike.push([from.entry.path, to.entry.path]);
      if (canBeSameFile(from, to, length, keptRuntimes))
        candidates.push({ from, to, score: scoreOf(from, to, keptRuntimes) });
    }
  }
  const bestTarget = soleBest(candidates, "from");
  const bestSource = soleBest(candidates, "to");
  const oldPaths = new Map(
    candidates
      .filter((candidate) => bestTarget.has(candidate) && bestSource.has(candidate))
      .map(({ from, to }) => [to.entry.path, from.entry.path]),
  );
  const followed = new Set(oldPaths.values());
  const doubtful = alike.flatMap(([from, to]) => (followed.has(from) || oldPaths.has(to) ? [] : from));
  return { oldPaths, doubtful: [...new Set(doubtful)] };
}

function profileOf(entry: SnapshotFile): Profile {
  const { folder: runtime, pallet, content } = entry;
  const functions = new Set(definitionsOf(content).map(({ name }) => name));
  const folders = new Set(folderOf(entry.path).split("/"));
  return { entry, runtime, pallet, folders, words: pallet.split(/[^a-z\d]+/i), functions };
}

/** As `council` and `pallet_collective_council` are. */
function haveNestedNames(a: Profile, b: Profile): boolean {
  return a.words.every((word) => b.words.includes(word)) || b.words.every((word) => a.words.includes(word));
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return shared === 0 ? 0 : shared / (a.size + b.size - shared);
}

function canBeSameFile(from: Profile, to: Profile, names: number, keptRuntimes: ReadonlySet<string>): boolean {
  if (from.entry.id === to.entry.id) return true;
  const shared = (2 * names) / (from.functions.size + to.functions.size);
  const sameRuntime = from.runtime === to.runtime;
  // One runtime dropping a pallet while another gains it is no move.
  if (!sameRuntime && keptRuntimes.has(from.runtime) && keptRuntimes.has(to.runtime)) return false;
  if (from.pallet === to.pallet) return shared >= OVERLAP_WHEN_MOVED;
  // Unrelated pallets share a name such as `execute`.
  if (sameRuntime && haveNestedNames(from, to)) return shared >= (names > 1 ? OVERLAP_WHEN_MOVED : 1);
  return names > 1 && shared >= OVERLAP_WHEN_RENAMED;
}

/** In order of weight: the runtime, the pallet's name, shared words of it, shared folder names, identical content. */
function scoreOf(from: Profile, to: Profile, keptRuntimes: ReadonlySet<string>): number {
  // Out of a runtime that stays, a similar path is no evidence: any rival makes the move ambiguous.
  if (from.runtime !== to.runtime && keptRuntimes.has(from.runtime)) return from.entry.id === to.entry.id ? -1 : -2;
  const folders = Math.round(overlap(from.folders, to.folders) * 1000);
  const words = from.words.filter((word) => to.words.includes(word)).length;
  const flag = (holds: boolean, weight: number): number => (holds ? weight : 0);
  return (
    flag(from.runtime === to.runtime, 20_000) +
    flag(from.pallet === to.pallet, 10_000) +
    Math.min(words, 4) * 2_100 +
    folders * 2 +
    flag(from.entry.id === to.entry.id, 1)
  );
}

function soleBest(candidates: readonly Candidate[], end: "from" | "to"): Set<Candidate> {
  const leaders = new Map<Profile, { candidate: Candidate; tied: boolean }>();
  for (const candidate of candidates) {
    const leader = leaders.get(candidate[end]);
    if (!leader || candidate.score > leader.candidate.score) leaders.set(candidate[end], { candidate, tied: false });
    else if (candidate.score === leader.candidate.score) leader.tied = true;
  }
  return new Set([...leaders.values()].filter(({ tied }) => !tied).map(({ candidate }) => candidate));
}
