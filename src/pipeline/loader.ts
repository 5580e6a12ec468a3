// From listed files to a snapshot of each side. The page runs this in its worker.

import type { SnapshotPair } from "../compare/types.ts";
import { SIDES, type Side } from "../model/revision.ts";
import type { Parser } from "../parse/index.ts";
import type { Traits } from "../runtime/inspect.ts";
import { Workbench } from "../runtime/project.ts";
import { type Snapshot, type SnapshotFile, snapshotOf } from "../runtime/snapshot.ts";
import { remembered } from "../sources/remembered.ts";
import type { BlobRequest, Input, Listing } from "../sources/source.ts";
import { Change } from "./change.ts";
import { complete } from "./complete.ts";
import { type Shelf, Shelver } from "./shelf.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
}

export interface LoadOptions {
  /** Off where a download costs: a file or a runtime that is the same on both sides is then only counted. */
  readonly readIdentical: boolean;
  /** Read what only the review needs too: the runtimes, Cargo.lock, and the weight annotations. */
  readonly forReview?: boolean;
  /** The most changed Rust files that are read beside the weight files. */
  readonly mostSources?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets the pairs of files that have been read so far, at most about once a second. */
  readonly onPart?: (pair: SnapshotPair<string>) => void;
}

/** After this long, some rows are better than waiting for all that differ. */
const FIRST_PART_MS = 60;
const NEXT_PART_MS = 1_500;
/** Above the number of files in two comparisons of the largest size. */
const MOST_TRAITS = 250_000;

export class Loader {
  readonly #parser: () => Promise<Parser>;
  readonly #traits = new Map<string, Traits>();
  /** By what was compared. */
  readonly #results = new Map<string, SnapshotPair<string>>();

  constructor(parser: () => Promise<Parser>) {
    this.#parser = parser;
  }

  /** The files go onto `shelf`, and the snapshots hold their keys. */
  async load(input: Input, shelf: Shelf, options: LoadOptions): Promise<SnapshotPair<string>> {
    const sides = SIDES.map((side) => input[side] && [input[side].ref, input[side].commit]);
    const key = JSON.stringify([sides, input.pathPattern, input.policies?.path, options]);
    const isKept = (file: SnapshotFile<string>): boolean =>
      !file.content || (shelf.has(file.content) && !file.content.endsWith(" "));
    const known = this.#results.get(key);
    const isCurrent =
      known &&
      SIDES.every(
        (side) =>
          !known[side] || (known[side].commit && known[side].files.every(isKept) && !known[side].unsearched?.length),
      );
    if (!isCurrent) this.#results.delete(key);
    if (this.#traits.size > MOST_TRAITS) this.#traits.clear();
    return remembered(this.#results, key, () => this.#load(input, shelf, options), 2);
  }

  async #load(input: Input, shelf: Shelf, options: LoadOptions): Promise<SnapshotPair<string>> {
    const shelver = new Shelver(input.source, this.#parser, shelf, this.#traits);
    const change = new Change(input, options);
    const pairOf = (snapshot: (listing: Listing, side: Side) => Snapshot<string>): SnapshotPair<string> => ({
      old: input.old && snapshot(input.old, "old"),
      new: input.new && snapshot(input.new, "new"),
      pathPattern: input.pathPattern,
      paired: input.paired,
      policies: input.policies,
    });
    const snapshotWith = (listing: Listing, entries: readonly BlobRequest[]): Snapshot<string> => {
      const files = entries.map((entry) => ({
        path: entry.path,
        id: entry.id,
        content: change.isWanted(entry) ? shelver.keyOf(entry) : undefined,
      }));
      return snapshotOf(
        listing,
        files,
        listing.entries.map(({ path }) => path),
      );
    };

    const differing = change.differingPairs();
    const isRead = (pair: readonly BlobRequest[]): boolean => pair.every((entry) => shelver.keyOf(entry));
    let startTheRest = (): void => {};
    const firstPart = new Promise<void>((resolve) => {
      startTheRest = resolve;
    });
    let due: number | undefined;
    const offerPart = (): void => {
      due ??= performance.now() + FIRST_PART_MS;
      const isTime =
        performance.now() >= due || (due < performance.now() + FIRST_PART_MS && isRead(differing.at(-1) ?? []));
      const read = isTime ? differing.filter(isRead) : [];
      if (read.length === 0) return;
      due = performance.now() + NEXT_PART_MS;
      const part = pairOf((listing, side) =>
        snapshotWith(
          listing,
          read.flatMap((pair) => pair[SIDES.indexOf(side)] ?? []),
        ),
      );
      options.onPart?.({ ...part, isPartial: true });
      startTheRest();
    };
    const reading = shelver.read([...differing.flat(), ...change.wanted()], (done, total) => {
      options.onProgress?.({ label: "Reading files", done, total });
      if (options.onPart && done > 0) offerPart();
    });
    // The first rows come before all else.
    if (options.onPart) await Promise.race([firstPart, reading]);

    const prepared = change.search().then(async (generated) => {
      const bench = new Workbench(await this.#parser());
      const inspectors = SIDES.map((side) => input[side] && change.inspector(side, bench));
      const [before, after] = await Promise.all(
        inspectors.map((each) => (options.forReview ? each?.facts() : undefined)),
      );
      await shelver.read([...generated, ...(before && after ? change.includeAffected(before, after) : [])]);
      return inspectors;
    });
    const [inspectors] = await Promise.all([prepared, reading]);
    if (options.forReview) options.onProgress?.({ label: "Reading the runtimes" });
    const plain = pairOf((listing, side) => snapshotWith(listing, change.counted(side)));
    const [old = null, next = null] = await Promise.all(
      SIDES.map(async (side, index) => {
        const [snapshot, inspector] = [plain[side], inspectors[index]];
        if (!snapshot || !inspector) return null;
        const [completed, rest] = await Promise.all([
          complete(snapshot, inspector, shelver, options.forReview),
          change.restOf(side),
        ]);
        return { ...completed, ...rest };
      }),
    );
    return { ...plain, old, new: next };
  }
}
