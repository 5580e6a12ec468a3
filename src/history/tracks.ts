// Follows each function from revision to revision, by the same matching as a comparison of the two.

import { withNamesOf } from "../compare/components.ts";
import type { MatchedFile } from "../compare/file-pair.ts";
import { matchSnapshots } from "../compare/match.ts";
import type { RowSide } from "../compare/types.ts";
import { locationOf } from "../model/location.ts";
import { faultsOf } from "../model/weight-file.ts";
import type { Snapshot, SnapshotFile } from "../runtime/snapshot.ts";
import type { Fault, Frame } from "./types.ts";

/** A function in a revision where its file changed. With neither `side` nor `problem`, it is gone. */
export interface Sighting {
  readonly from: number;
  readonly file: MatchedFile;
  readonly side?: RowSide;
  readonly problem?: string;
}

export interface Track {
  extrinsic: string;
  readonly sightings: Sighting[];
}

type TracksByName = Map<string, Track>;

export function followFunctions(
  frames: readonly Frame[],
  followRenames: boolean,
): { tracks: Track[]; faults: Fault[] } {
  const tracks: Track[] = [];
  const faults: Fault[] = [];
  // A removed file stays here, so that its series go on if it comes back.
  const byPath = new Map<string, TracksByName>();
  let previous: Snapshot | null = null;
  for (const [from, { snapshot }] of frames.entries()) {
    if (!snapshot) continue;
    const changed = changedFiles(previous, snapshot, followRenames).map((file) => ({
      file,
      own: byPath.get(file.before?.path ?? file.file) ?? new Map(),
    }));
    for (const { file } of changed) if (file.before) byPath.delete(file.before.path);
    for (const { file, own } of changed) {
      byPath.set(file.file, own);
      tracks.push(...addSightings(own, file, from));
      const [fault] = faultsOf(file.new);
      if (fault) faults.push({ file: file.file, ...locationOf(file), from, message: fault.message });
    }
    previous = snapshot;
  }
  return { tracks: tracks.map(withNewestNames), faults };
}

/** The files that differ from the revision before. Most do not, so those are left out of the matching. */
function changedFiles(before: Snapshot | null, after: Snapshot, followRenames: boolean): MatchedFile[] {
  const earlier = new Map(before?.files.map((file) => [file.path, file]));
  const isSame = ({ path, content, usage }: SnapshotFile): boolean =>
    earlier.has(path) && earlier.get(path)?.content === content && earlier.get(path)?.usage?.use === usage?.use;
  const same = new Set(after.files.filter(isSame).map(({ path }) => path));
  // The search for renames asks whether a runtime is on both sides. One unchanged file of each, unread, tells it so.
  const oneOfEachRuntime = new Map(after.files.flatMap((file) => (same.has(file.path) ? [[file.folder, file]] : [])));
  const unread = [...oneOfEachRuntime.values()].map((file) => ({ ...file, content: undefined }));
  const withoutUnchanged = (side: Snapshot): Snapshot => ({
    ...side,
    // Where the wiring is known, all files stay: a pallet may have been wired from one unchanged file to another.
    files: side.runtimes ? side.files : [...unread, ...side.files.filter(({ path }) => !same.has(path))],
  });
  const { files } = matchSnapshots(
    { old: before && withoutUnchanged(before), new: withoutUnchanged(after), pathPattern: "" },
    followRenames,
  );
  return files.filter((file) => (file.old ?? file.new) && (file.before || !same.has(file.file)));
}

/** Adds this revision's sighting to each track of one file, and returns the tracks that begin here. */
function addSightings(own: TracksByName, file: MatchedFile, from: number): Track[] {
  const begun: Track[] = [];
  const see = (extrinsic: string, sighting: Sighting, old?: RowSide): void => {
    let track = own.get(extrinsic) ?? (old && takeByDefinition(own, old));
    if (!track) {
      track = { extrinsic, sightings: [] };
      begun.push(track);
    }
    track.extrinsic = extrinsic;
    own.set(extrinsic, track);
    if (track.sightings.at(-1)?.from !== from) track.sightings.push(sighting);
  };
  for (const { extrinsic, old, new: side } of [...file.pairs, ...file.orphans])
    if (side) see(extrinsic, { from, file, side }, old);
  for (const { extrinsic, side, message } of file.problems)
    if (extrinsic !== null && side !== "old") see(extrinsic, { from, file, problem: message });
  const hidden = file.new?.status === "skipped" && file.new.mayHideWeights ? file.new.reason : undefined;
  const problem = faultsOf(file.new)[0]?.message ?? hidden;
  for (const { sightings } of own.values()) {
    const last = sightings.at(-1);
    if (last && last.from !== from && (last.side || last.problem)) sightings.push({ from, file, problem });
  }
  return begun;
}

/** A name gains or loses its `Owner::` when another type of the file comes to share it. */
function takeByDefinition(own: TracksByName, { function: { name, line } }: RowSide): Track | undefined {
  for (const [extrinsic, track] of own) {
    const known = track.sightings.at(-1)?.side?.function;
    if (known?.name === name && known.line === line && own.delete(extrinsic)) return track;
  }
  return undefined;
}

/** One point serves all revisions only if a component has one name in all of them. */
function withNewestNames({ extrinsic, sightings }: Track): Track {
  let later: RowSide | undefined;
  const renamed = sightings.toReversed().map((sighting) => {
    const side = withNamesOf(later, sighting.side);
    later = side ?? later;
    return side === sighting.side ? sighting : { ...sighting, side };
  });
  return { extrinsic, sightings: renamed.reverse() };
}
