// From two snapshots to what is shown of them. The page runs this on its main thread.

import { compareSnapshots, type OptionsWithoutMethod, prepareComparison } from "../compare/compare.ts";
import { type Match, matchSnapshots } from "../compare/match.ts";
import type { SnapshotPair } from "../compare/types.ts";
import { keyOf } from "../model/key.ts";
import { memoised } from "../model/memoised.ts";
import type { CompareOptions, Method } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import { Reviewer, type SharedReview } from "../review/reviewer.ts";
import { createStorageReader } from "../review/rows/storage.ts";
import type { Snapshot, SnapshotFile } from "../runtime/snapshot.ts";

/** Keeps what the next change of a setting or a filter is likely to need again. */
export class Analysis {
  readonly pair: SnapshotPair<string>;
  /** The same, with each file in place of its key. */
  readonly input: SnapshotPair;
  /** The parsed files that its snapshots hold, by key. */
  readonly files = new Map<string, WeightFile>();
  readonly #storageOf = createStorageReader();
  readonly match: (followRenames: boolean) => Match = memoised((follows) => matchSnapshots(this.input, follows));
  #last?: { readonly key: string; readonly reviewerFor: (method: Method) => Reviewer };

  constructor(pair: SnapshotPair<string>, parsedFiles: ReadonlyMap<string, WeightFile>) {
    const take = ({ path, content: key }: SnapshotFile<string>): WeightFile | undefined => {
      if (key === undefined) return undefined;
      const file = parsedFiles.get(key);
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
    const options = { db, blockLimits, ranges, followRenames };
    const key = keyOf(options);
    if (this.#last?.key !== key) this.#last = { key, reviewerFor: this.#reviewersFor(options) };
    return this.#last.reviewerFor(method);
  }

  /** One for each method that is asked for. They share all work that no method bears on. */
  #reviewersFor(options: OptionsWithoutMethod): (method: Method) => Reviewer {
    const match = this.match(options.followRenames);
    const compare = prepareComparison(match, options);
    // Findings go by the runtimes' own prices, even where the rows show the standard ones.
    const hasOwnPrices = options.db === "standard" && Boolean(this.input.new?.runtimes?.size);
    const shared: SharedReview = { storageOf: this.#storageOf };
    return memoised((method) => {
      const charged = hasOwnPrices ? () => compareSnapshots(match, { ...options, method, db: "runtime" }) : undefined;
      return new Reviewer(compare(method), shared, charged);
    });
  }
}
