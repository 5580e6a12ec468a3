// Follows a file that exists only on the old side to one that exists only on the new side.
// Two files are paired only when each is the other's single best candidate.

import { groupBy } from "../model/group-by.ts";
import { folderOf, locate } from "../model/location.ts";
import type { ParsedEntry } from "../model/revision.ts";

// The share of function names that must agree; a new name needs more evidence than a new folder.
const OVERLAP_WHEN_MOVED = 0.5;
const OVERLAP_WHEN_RENAMED = 0.75;

interface Profile {
  readonly entry: ParsedEntry;
  readonly runtime: string;
  readonly pallet: string;
  readonly folders: ReadonlySet<string>;
  readonly functions: ReadonlySet<string>;
}

interface Candidate {
  readonly from: Profile;
  readonly to: Profile;
  readonly score: number;
}

/** `keptPaths` are on both sides. Returns each new path's old path. */
export function findRenames(
  gone: readonly ParsedEntry[],
  arrived: readonly ParsedEntry[],
  keptPaths: readonly string[],
): Map<string, string> {
  if (gone.length === 0 || arrived.length === 0) return new Map();
  const keptRuntimes = new Set(keptPaths.map((path) => locate(path).runtime));
  // Only files that share a function's name can be the same, which spares trying every pair.
  const holders = groupBy(
    arrived.map(profileOf).flatMap((to) => [...to.functions].map((name) => ({ name, to }))),
    ({ name }) => name,
  );
  const candidates: Candidate[] = [];
  for (const from of gone.map(profileOf)) {
    const sharing = groupBy(
      [...from.functions].flatMap((name) => holders.get(name) ?? []),
      ({ to }) => to,
    );
    for (const [to, { length }] of sharing) {
      const shared = length / (from.functions.size + to.functions.size - length);
      if (canBeSameFile(from, to, shared, keptRuntimes))
        candidates.push({ from, to, score: scoreOf(from, to, keptRuntimes) });
    }
  }
  const bestTarget = soleBest(candidates, "from");
  const bestSource = soleBest(candidates, "to");
  return new Map(
    candidates
      .filter((candidate) => bestTarget.has(candidate) && bestSource.has(candidate))
      .map(({ from, to }) => [to.entry.path, from.entry.path]),
  );
}

function profileOf(entry: ParsedEntry): Profile {
  const functions = new Set([...entry.file.functions, ...entry.file.broken].map(({ name }) => name));
  return { entry, ...locate(entry.path), folders: new Set(folderOf(entry.path).split("/")), functions };
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return shared === 0 ? 0 : shared / (a.size + b.size - shared);
}

function canBeSameFile(from: Profile, to: Profile, shared: number, keptRuntimes: ReadonlySet<string>): boolean {
  if (from.entry.id === to.entry.id) return true;
  const sameRuntime = from.runtime === to.runtime;
  // One runtime dropping a pallet while another gains it is no move.
  if (!sameRuntime && keptRuntimes.has(from.runtime) && keptRuntimes.has(to.runtime)) return false;
  if (from.pallet === to.pallet) return shared >= OVERLAP_WHEN_MOVED;
  return shared >= OVERLAP_WHEN_RENAMED && (sameRuntime || from.functions.size > 1);
}

/** In order of weight: the runtime, the pallet's name, shared folder names, identical content. */
function scoreOf(from: Profile, to: Profile, keptRuntimes: ReadonlySet<string>): number {
  // Out of a runtime that stays, a similar path is no evidence: any rival makes the move ambiguous.
  if (from.runtime !== to.runtime && keptRuntimes.has(from.runtime)) return from.entry.id === to.entry.id ? -1 : -2;
  const folders = Math.round(overlap(from.folders, to.folders) * 1000);
  const flag = (holds: boolean, weight: number): number => (holds ? weight : 0);
  return (
    flag(from.runtime === to.runtime, 20_000) +
    flag(from.pallet === to.pallet, 10_000) +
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
