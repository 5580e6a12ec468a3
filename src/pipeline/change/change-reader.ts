// Reads the two sides of a change: everything, or only what the change can affect.
//
// A change affects the runtimes that hold a changed file, or depend on its crate however indirectly. Reading those must
// give the same changed rows, new findings and verdict as reading everything, which `affected.test.ts` checks.

import type { RuntimeCalls } from "../../model/call.ts";
import { otherSide, SIDES, type Side } from "../../model/revision.ts";
import type { Inspector } from "../../runtime/inspector.ts";
import type { Snapshot } from "../../runtime/snapshot.ts";
import { type Caches, RevisionReader } from "../revision-reader.ts";
import { affectedPallets } from "./affected-pallets.ts";
import { type Change, isOnBothSides, weightFilesOf } from "./change.ts";
import {
  type Extent,
  extentOfChange,
  extentOfRuntimes,
  mayReachPastManifests,
  namesakesOfEditedFiles,
} from "./extent.ts";
import { sourcesNamedLikeTests } from "./named-like-tests.ts";
import type { LoadOptions, Scope, Sides } from "./options.ts";
import { twinOf } from "./sharing.ts";
import { type SideFiles, sideFilesOf } from "./side-files.ts";
import { indirectlyAffectedFiles } from "./spread.ts";
import { createWorkspaceTest, type WorkspaceTest } from "./workspace.ts";

export class ChangeReader {
  readonly #change: Change;
  readonly #caches: Caches;
  readonly #options: LoadOptions;
  readonly #parsing: Promise<void>;
  readonly #changesWorkspace: WorkspaceTest;
  readonly #readers: Partial<Record<Side, RevisionReader>>;

  /** `parsing` is already under way, for the files that are sure to be needed. */
  constructor(change: Change, caches: Caches, options: LoadOptions, parsing: Promise<void>) {
    const { sides } = change;
    this.#change = change;
    this.#caches = caches;
    this.#options = options;
    this.#parsing = parsing;
    this.#changesWorkspace = createWorkspaceTest(change, caches);
    const next = sides.new && new RevisionReader(sides.new, caches);
    const twin = next && twinOf(next, change, caches, this.#changesWorkspace);
    this.#readers = { old: sides.old && new RevisionReader(sides.old, caches, twin), new: next };
  }

  async read(scope: Scope): Promise<Sides> {
    const [unread, oldFiles, newFiles] = await Promise.all([
      this.#readScope(scope),
      this.#sideFilesOf("old"),
      this.#sideFilesOf("new"),
    ]);
    const [old, next] = await Promise.all([this.#snapshotOf("old", oldFiles), this.#snapshotOf("new", newFiles)]);
    return { old, new: next, ...unread };
  }

  /** Call it after `read`, whose results must not depend on the files that this loads. */
  sourcesNamedLikeTests(): Promise<string[]> {
    return sourcesNamedLikeTests(this.#change, this.#readers);
  }

  async #readScope(scope: Scope): Promise<Pick<Sides, "isNarrowed" | "hasUnreadRuntimes">> {
    const { old, new: next } = this.#readers;
    const [inspected, everything] = await Promise.all([
      scope === "affected" && old && next ? this.#readAffected({ old, new: next }) : undefined,
      this.#everything(),
    ]);
    if (!inspected) await this.#readExtent(everything);
    const runtimes = inspected ?? everything.runtimes;
    const hasUnreadPallets = await this.#readCalls(runtimes, scope);
    const isUnread = (path: string): boolean => !old?.traitsOf(path) && !next?.traitsOf(path);
    const hasUnreadRuntimes =
      inspected !== undefined &&
      ([...everything.weightFiles].some(isUnread) || [...everything.runtimes].some((folder) => !runtimes.has(folder)));
    return {
      isNarrowed: hasUnreadRuntimes || hasUnreadPallets || undefined,
      hasUnreadRuntimes: hasUnreadRuntimes || undefined,
    };
  }

  /** True if the calls of some pallet were left unread. */
  async #readCalls(runtimes: ReadonlySet<string>, scope: Scope): Promise<boolean> {
    const { old, new: next } = this.#readers;
    const both = old && next && { old, new: next };
    const isNarrowed = both !== undefined && scope !== "everything";
    const readIn = async (folder: string): Promise<RuntimeCalls | undefined> => {
      const request = {
        pallets: isNarrowed ? await affectedPallets(folder, this.#change, both) : undefined,
        searches: (path: string) => !isNarrowed || this.#change.changedPaths.has(path),
      };
      return (await Promise.all(this.#eachReader().map((reader) => reader.readCalls(folder, request)))).at(-1);
    };
    const calls = await Promise.all(this.#options.forReview ? [...runtimes].map(readIn) : []);
    return calls.some((each) => each?.hasUnreadPallets);
  }

  /** Gives the runtimes that it has read, or undefined if it turns out that everything must be read. */
  async #readAffected(readers: Record<Side, RevisionReader>): Promise<ReadonlySet<string> | undefined> {
    const change = this.#change;
    const inspectors = this.#distinctInspectors(readers);
    const extent = await extentOfChange(change, inspectors, this.#changesWorkspace);
    if (!extent) return undefined;
    const [, ...doubts] = await Promise.all([
      this.#readExtent(extent),
      ...inspectors.map((inspector) => mayReachPastManifests(change, extent, inspector)),
    ]);
    if (doubts.includes(true)) return undefined;
    const namesakes = namesakesOfEditedFiles(change, this.#caches.parsedFiles);
    await this.#readExtent({ runtimes: new Set(), weightFiles: new Set(namesakes) });

    const shared = this.#options.forReview ? await indirectlyAffectedFiles(extent, change, readers) : [];
    const sharing = await Promise.all(inspectors.map((inspector) => inspector.candidatesWith(shared)));
    const runtimes = new Set([...extent.runtimes, ...sharing.flat()]);
    if (runtimes.size > extent.runtimes.size)
      await this.#readExtent(await extentOfRuntimes(runtimes, change, inspectors));

    const hasCrossedCrates = SIDES.some((side) => readers[side].inspector.modules.hasCrossedCrates);
    return hasCrossedCrates ? undefined : runtimes;
  }

  /** The old side has the new side's crates and dependencies, unless a manifest changed or a file came or went. */
  #distinctInspectors(readers: Record<Side, RevisionReader>): Inspector[] {
    const isPlainEdit = (path: string): boolean => isOnBothSides(this.#change, path) && !path.endsWith("Cargo.toml");
    const hasSameCrates = [...this.#change.changedPaths].every(isPlainEdit);
    return hasSameCrates ? [readers.new.inspector] : [readers.old.inspector, readers.new.inspector];
  }

  async #everything(): Promise<Extent> {
    const readers = this.#options.forReview ? this.#eachReader() : [];
    const candidates = await Promise.all(readers.map(({ inspector }) => inspector.candidates()));
    return { runtimes: new Set(candidates.flat()), weightFiles: weightFilesOf(this.#change) };
  }

  async #readExtent({ runtimes, weightFiles }: Extent): Promise<void> {
    const { forReview, onProgress } = this.#options;
    const folders = forReview ? [...runtimes] : [];
    // A runtime's code needs no parsed file, so it is read meanwhile.
    await Promise.all([this.#parse(weightFiles), ...folders.map((folder) => this.#readCode(folder))]);
    if (folders.length > 0) onProgress?.({ label: "Reading the runtimes" });
    await this.#inspect(folders);
  }

  async #parse(weightFiles: ReadonlySet<string>): Promise<void> {
    const report = (done: number, total: number): void =>
      this.#options.onProgress?.({ label: "Reading files", done, total });
    await this.#parsing;
    // One side after the other, so that the second finds the files that both have in the cache.
    for (const reader of this.#eachReader()) await reader.parse(weightFiles, report);
  }

  /** Reads the old side's too only if the runtime's own source has changed. Otherwise it may share the new side's. */
  #readCode(folder: string): Promise<unknown> {
    const { old, new: next } = this.#readers;
    const isInRuntime = (path: string): boolean =>
      path.startsWith(folder) && next?.inspector.modules.crates.crateOf(path) === folder;
    const readers = this.#change.changedSources.some(isInRuntime) ? [next, old] : [next];
    return Promise.all(readers.map((reader) => reader?.inspector.codeOf(folder)));
  }

  /** Inspects the runtimes, and evaluates the parsed files that need their revision's names. */
  #inspect(folders: readonly string[]): Promise<unknown> {
    return Promise.all(
      this.#eachReader().flatMap((reader) => [
        ...folders.map((folder) => reader.inspect(folder)),
        ...this.#filesToEvaluate(reader).map((path) => reader.evaluate(path, this.#options.forReview)),
      ]),
    );
  }

  /** Only a review has rows for XCM instructions. */
  #filesToEvaluate(reader: RevisionReader): string[] {
    return this.#options.forReview ? reader.filesLeadingElsewhere() : reader.filesNeeding("names");
  }

  async #sideFilesOf(side: Side): Promise<SideFiles | undefined> {
    const { forReview, mostSources } = this.#options;
    const reader = this.#readers[side];
    return reader && forReview
      ? sideFilesOf(
          reader.files,
          this.#readers[otherSide(side)]?.files,
          this.#caches.sources,
          this.#change,
          mostSources,
        )
      : undefined;
  }

  async #snapshotOf(side: Side, sideFiles: SideFiles | undefined): Promise<Snapshot<string> | null> {
    const snapshot = await this.#readers[side]?.snapshot(this.#options.forReview === true);
    return snapshot ? { ...snapshot, ...sideFiles } : null;
  }

  #eachReader(): RevisionReader[] {
    return SIDES.flatMap((side) => this.#readers[side] ?? []);
  }
}
