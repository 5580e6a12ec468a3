// From two snapshots to what is shown of them. The page runs this on its main thread.

import { compareSnapshots } from "../compare/compare.ts";
import { type Match, matchSnapshots } from "../compare/match.ts";
import type { SnapshotPair } from "../compare/types.ts";
import { memoised } from "../model/memoised.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import { Reviewer } from "../review/reviewer.ts";
import { createStorageReader } from "../review/rows/storage.ts";
import type { Snapshot, SnapshotFile } from "../runtime/snapshot.ts";
import { keyOf } from "./key.ts";

/** Keeps what the next change of a setting or a filter is likely to need again. */
export class Analysis {
  readonly pair: SnapshotPair<string>;
  /** The same, with each file in place of its key. */
  readonly input: SnapshotPair;
  /** Those that its snapshots hold, by key. */
  readonly files = new Map<string, WeightFile>();
  readonly #storageOf = createStorageReader();
  readonly match: (followRenames: boolean) => Match = memoised((follows) => matchSnapshots(this.input, follows));
  #last?: { readonly key: string; readonly reviewer: Reviewer };

  constructor(pair: SnapshotPair<string>, shelf: ReadonlyMap<string, WeightFile>) {
    const take = ({ path, content: key }: SnapshotFile<string>): WeightFile | undefined => {
      if (key === undefined) return undefined;
      const file = shelf.get(key);
      if (!file) throw new Error(`${path} was not delivered`);
      this.files.set(key, file);
      return file;
    };
    const filled = (side: Snapshot<string> | null): Snapshot | null =>
      side && { ...side, files: side.files.map((file) => ({ ...file, content: take(file) })) };
    this.pair = pair;
    this.input = { ...pair, old: filled(pair.old), new: filled(pair.new) };
  }

  reviewer({ method, db, blockLimits, ranges, followRenames }: CompareOptions): Reviewer {
    const options = { method, db, blockLimits, ranges, followRenames };
    const key = keyOf(options);
    if (this.#last?.key === key) return this.#last.reviewer;
    const match = this.match(followRenames);
    const comparison = compareSnapshots(match, options);
    const charged =
      db === "standard" && this.input.new?.runtimes?.size
        ? () => compareSnapshots(match, { ...options, db: "runtime" })
        : undefined;
    this.#last = { key, reviewer: new Reviewer(comparison, this.#storageOf, charged) };
    return this.#last.reviewer;
  }
}
