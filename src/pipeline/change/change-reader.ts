// From the listings of a comparison or an audit to a snapshot of each side.

import type { SnapshotPair } from "../../compare/types.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import type { Snapshot } from "../../runtime/snapshot.ts";
import type { Input } from "../../sources/source.ts";
import { keyOf } from "../key.ts";
import { type Caches, RevisionReader } from "../revision-reader.ts";
import { type Change, changeOf, entriesAt, isOnBothSides, weightFilesOf, withUnmatchedWeights } from "./change.ts";
import { type Extent, extentOfChange, extentOfRuntimes, namesakesOfEditedFiles } from "./extent.ts";
import { createPreviewer, type Preview } from "./previews.ts";
import { twinOf } from "./sharing.ts";
import { annotationsOf, lockfilesOf } from "./side-files.ts";
import { indirectlyAffectedFiles } from "./spread.ts";
import { createWorkspaceTest, type WorkspaceTest } from "./workspace.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
}

/** `affected` is enough for what a change brings. `everything` also gives unchanged rows and older findings. */
export type Scope = "affected" | "everything";

export interface LoadOptions {
  readonly scope: Scope;
  /** Also read what only the review needs: the runtimes, `Cargo.lock` and the weight annotations. */
  readonly forReview?: boolean;
  /** The most changed Rust files that are searched for weights and annotations. */
  readonly mostSources?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets the edited files that have been read so far, at most about once a second. */
  readonly onPart?: (pair: SnapshotPair<string>) => void;
}

export async function readChange(input: Input, caches: Caches, options: LoadOptions): Promise<SnapshotPair<string>> {
  const listed = changeOf(input);
  const scope = isNarrowable(input) ? options.scope : "everything";
  const { parsing, firstRows } = startParsing(listed, input, caches, { ...options, scope });
  const readRest = async (): Promise<SnapshotPair<string>> => {
    await firstRows;
    const change = await withUnmatchedWeights(listed, input.pathPattern, caches.texts, options.mostSources);
    return pairOf(input, await new ChangeReader(change, caches, options, parsing).read(scope));
  };
  const [pair] = await Promise.all([readRest(), parsing]);
  return pair;
}

/** A new entry in `weightdiff.toml` may be about any file, and one side alone has no change to follow. */
function isNarrowable({ old, new: next, policies }: Input): boolean {
  return old !== null && next !== null && keyOf([policies?.inForce]) === keyOf([policies?.proposed]);
}

function pairOf(
  { pathPattern, paired, policies }: Input,
  sides: Preview & { isNarrowed?: boolean },
): SnapshotPair<string> {
  return { ...sides, pathPattern, paired, policies };
}

/** Starts on the files that are sure to be needed, the edited ones first. `firstRows` resolves with the first preview. */
function startParsing(
  change: Change,
  input: Input,
  { parsedFiles }: Caches,
  { scope, onProgress, onPart }: LoadOptions,
): { parsing: Promise<void>; firstRows?: Promise<void> } {
  const all = [...weightFilesOf(change)];
  const needed = scope === "everything" ? all : all.filter((path) => change.changedPaths.has(path));
  const edited = needed.filter((path) => change.changedPaths.has(path) && isOnBothSides(change, path));
  const entries = [...new Set([...edited, ...needed])].flatMap((path) => entriesAt(change, path));

  let offerPreview = (): void => {};
  const firstPreview = new Promise<void>((resolve) => {
    if (!onPart) return;
    offerPreview = createPreviewer(change, edited, parsedFiles, (preview) => {
      onPart({ ...pairOf(input, preview), isPartial: true });
      resolve();
    });
  });
  const parsing = parsedFiles.load(entries, (done, total) => {
    onProgress?.({ label: "Reading files", done, total });
    if (done > 0) offerPreview();
  });
  return { parsing, firstRows: onPart && Promise.race([firstPreview, parsing]) };
}

class ChangeReader {
  readonly #change: Change;
  readonly #caches: Caches;
  readonly #options: LoadOptions;
  /** Of the files that `startParsing` took on. */
  readonly #firstParsing: Promise<void>;
  readonly #changesWorkspace: WorkspaceTest;
  readonly #readers: Partial<Record<Side, RevisionReader>>;

  constructor(change: Change, caches: Caches, options: LoadOptions, firstParsing: Promise<void>) {
    const { sides } = change;
    this.#change = change;
    this.#caches = caches;
    this.#options = options;
    this.#firstParsing = firstParsing;
    this.#changesWorkspace = createWorkspaceTest(change, caches);
    const next = sides.new && new RevisionReader(sides.new, caches);
    const twin = next && twinOf(next, change, caches, this.#changesWorkspace);
    this.#readers = { old: sides.old && new RevisionReader(sides.old, caches, twin), new: next };
  }

  async read(scope: Scope): Promise<Preview & { isNarrowed?: boolean }> {
    const isNarrowed = scope === "affected" && (await this.#readAffected());
    if (!isNarrowed) await this.#readExtent(await this.#everything());
    const [old, next] = await Promise.all([this.#snapshotOf("old"), this.#snapshotOf("new")]);
    return { old, new: next, isNarrowed: isNarrowed || undefined };
  }

  /** False if it turns out that everything must be read. */
  async #readAffected(): Promise<boolean> {
    const change = this.#change;
    const { old, new: next } = this.#readers;
    if (!old || !next) return false;
    const hasSameCrates = [...change.changedPaths].every(
      (path) => isOnBothSides(change, path) && !path.endsWith("Cargo.toml"),
    );
    const inspectors = hasSameCrates ? [next.inspector] : [old.inspector, next.inspector];
    const extent = await extentOfChange(change, inspectors, this.#changesWorkspace);
    if (!extent) return false;
    await this.#readExtent(extent);
    await this.#readExtent({
      runtimes: new Set(),
      weightFiles: new Set(namesakesOfEditedFiles(change, this.#caches.parsedFiles)),
    });

    const runtimes = new Set(extent.runtimes);
    if (this.#options.forReview) {
      const shared = await indirectlyAffectedFiles(extent, change, { old, new: next });
      for (const inspector of inspectors)
        for (const folder of await inspector.candidatesWith(shared)) runtimes.add(folder);
      if (runtimes.size > extent.runtimes.size)
        await this.#readExtent(await extentOfRuntimes(runtimes, change, inspectors));
    }
    if (next.inspector.modules.hasCrossedCrates || old.inspector.modules.hasCrossedCrates) return false;
    const everything = await this.#everything();
    const hasUnreadFiles = [...everything.weightFiles].some((path) => !old.traitsOf(path) && !next.traitsOf(path));
    return hasUnreadFiles || [...everything.runtimes].some((folder) => !runtimes.has(folder));
  }

  async #everything(): Promise<Extent> {
    const readers = this.#options.forReview ? this.#eachReader() : [];
    const candidates = await Promise.all(readers.map(({ inspector }) => inspector.candidates()));
    return { runtimes: new Set(candidates.flat()), weightFiles: weightFilesOf(this.#change) };
  }

  async #readExtent({ runtimes, weightFiles }: Extent): Promise<void> {
    const { forReview, onProgress } = this.#options;
    const readers = this.#eachReader();
    const folders = forReview ? [...runtimes] : [];
    const parse = async (): Promise<void> => {
      await this.#firstParsing;
      for (const reader of readers)
        await reader.parse(weightFiles, (done, total) => onProgress?.({ label: "Reading files", done, total }));
    };
    // A runtime's settings need no parsed file, so they are read meanwhile.
    const settings = readers.flatMap((reader) =>
      folders.filter((folder) => this.#needsOwnInspection(reader, folder)).map(reader.inspector.settingsOf),
    );
    await Promise.all([parse(), ...settings]);
    if (folders.length > 0) onProgress?.({ label: "Reading the runtimes" });
    const reasons = forReview ? (["names", "instructions"] as const) : (["names"] as const);
    await Promise.all(
      readers.flatMap((reader) => [
        ...folders.map((folder) => reader.inspect(folder)),
        ...reader.filesNeeding(...reasons).map((path) => reader.evaluate(path)),
      ]),
    );
  }

  /** The old side may yet share the new side's inspection, unless the runtime's own source has changed. */
  #needsOwnInspection(reader: RevisionReader, folder: string): boolean {
    if (reader === this.#readers.new) return true;
    return this.#change.changedSources.some(
      (path) => path.startsWith(folder) && reader.inspector.crateOf(path) === folder,
    );
  }

  async #snapshotOf(side: Side): Promise<Snapshot<string> | null> {
    const { forReview, mostSources } = this.#options;
    const reader = this.#readers[side];
    if (!reader) return null;
    if (!forReview) return reader.snapshot(false);
    const [snapshot, annotations, lockfiles] = await Promise.all([
      reader.snapshot(true),
      annotationsOf(reader.files, this.#change, mostSources),
      lockfilesOf(reader.files, this.#change),
    ]);
    return { ...snapshot, ...annotations, lockfiles };
  }

  #eachReader(): RevisionReader[] {
    return SIDES.flatMap((side) => this.#readers[side] ?? []);
  }
}
