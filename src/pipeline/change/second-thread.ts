// A large change spends about as long on the runtimes' source as on its weight files. So where several runtimes have to
// be inspected on both sides, a second thread does that, while the first parses the weight files.

import { SIDES, type Side } from "../../model/revision.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import type { Parser } from "../../parse/index.ts";
import type { Inspection } from "../../runtime/inspection.ts";
import type { Inspector } from "../../runtime/inspector.ts";
import { SourceCache } from "../../runtime/names/source-cache.ts";
import { weigherFilesOf } from "../../runtime/snapshot.ts";
import type { ParsedWeights } from "../../runtime/usage/reach.ts";
import type { BlobSource } from "../../sources/source.ts";
import { inspectorOf, type ListedRevision } from "../listed-revision.ts";
import { SourceTexts } from "../source-texts.ts";
import type { Change } from "./change.ts";

/** For fewer, starting the thread takes longer than it saves. */
const FEWEST_RUNTIMES = 3;
/** The part of those runtimes that the second thread takes. The first takes the rest once it has parsed the files. */
const SHARE = 0.6;

/** What is wanted of one side. */
export interface Task {
  readonly folders: readonly string[];
  readonly weights: ParsedWeights;
  readonly filesToEvaluate: readonly string[];
}

export interface TaskResult {
  readonly inspections: ReadonlyMap<string, Inspection | undefined>;
  readonly evaluated: ReadonlyMap<string, WeightFile | undefined>;
  readonly hasCrossedCrates: boolean;
}

/** What runs on the second thread. Its arguments and results are plain data. */
export interface InspectionService {
  /** Starts on the settings of these runtimes, which need no parsed file. */
  prepare(sides: Readonly<Record<Side, ListedRevision>>, folders: readonly string[]): Promise<void>;
  finish(tasks: Readonly<Record<Side, Task>>): Promise<Record<Side, TaskResult>>;
}

export interface SecondThread extends InspectionService {
  end(): void;
}

/** The runtimes that a second thread is working on. */
export interface Delegation {
  readonly folders: readonly string[];
  /** Undefined if the thread has failed. The first thread then inspects them itself, and meets any real fault. */
  finish(tasks: Readonly<Record<Side, Task>>): Promise<Record<Side, TaskResult> | undefined>;
  end(): void;
}

/** Undefined if a second thread would not pay. */
export function delegateInspections(change: Change, startThread: () => Promise<SecondThread>): Delegation | undefined {
  const { old, new: next } = change.sides;
  // The thread reads git's objects, and files on disk are not among them.
  if (!old?.commit || !next?.commit) return undefined;
  const unshareable = unshareableRuntimes(change);
  if (unshareable.length < FEWEST_RUNTIMES) return undefined;
  const folders = unshareable.slice(0, Math.ceil(unshareable.length * SHARE));
  const thread = startThread();
  const prepared = thread.then((started) => started.prepare({ old, new: next }, folders));
  prepared.catch(() => {});
  return {
    folders,
    finish: (tasks) =>
      Promise.all([thread.then((started) => started.finish(tasks)), prepared]).then(
        ([results]) => results,
        () => undefined,
      ),
    end: () => void thread.then((started) => started.end()).catch(() => {}),
  };
}

/**
 * The runtimes whose own source has changed, so that the two sides can share nothing. They are
 * told by their paths alone, which lets the thread start before any file is read.
 */
function unshareableRuntimes({ sides, changedSources }: Change): string[] {
  const crateAbove = (path: string, marker: string): string[] => {
    const at = path.indexOf(marker);
    return at < 0 ? [] : [path.slice(0, at)];
  };
  const withWeights = new Set([...(sides.new?.weightFiles ?? [])].flatMap((path) => crateAbove(path, "/src/weights/")));
  const withChangedSource = new Set(changedSources.flatMap((path) => crateAbove(path, "/src/")));
  return [...withWeights].filter((folder) => withChangedSource.has(folder));
}

/** `source` must be the thread's own. Asking the first thread for each file would mean waiting for its parsing. */
export function createInspectionService(source: BlobSource, parser: Promise<Parser>): InspectionService {
  const texts = new SourceTexts(source);
  let preparing: Promise<Record<Side, Inspector>> | undefined;
  return {
    async prepare(sides, folders) {
      preparing = parser.then((loaded) => {
        const cache = new SourceCache(loaded);
        return { old: inspectorOf(sides.old, texts, cache), new: inspectorOf(sides.new, texts, cache) };
      });
      const inspectors = await preparing;
      await Promise.all(SIDES.flatMap((side) => folders.map((folder) => prepareRuntime(folder, inspectors[side]))));
    },

    async finish(tasks) {
      if (!preparing) throw new Error("no runtimes were prepared");
      const inspectors = await preparing;
      const [old, next] = await Promise.all([runTask(tasks.old, inspectors.old), runTask(tasks.new, inspectors.new)]);
      // The first thread has to notice a missing blob itself, so that its result is not kept.
      if (texts.hasMissingBlobs) throw new Error("a blob is missing");
      return { old, new: next };
    },
  };
}

/** The XCM weigher is nearly always among the files to evaluate. */
async function prepareRuntime(folder: string, inspector: Inspector): Promise<void> {
  const runtime = await inspector.settingsOf(folder);
  const weighers = runtime ? weigherFilesOf(runtime) : [];
  await Promise.all(weighers.map(inspector.evaluate));
}

async function runTask({ folders, weights, filesToEvaluate }: Task, inspector: Inspector): Promise<TaskResult> {
  const [inspections, evaluated] = await Promise.all([
    Promise.all(folders.map(async (folder) => [folder, await inspector.inspect(folder, weights)] as const)),
    Promise.all(filesToEvaluate.map(async (path) => [path, await inspector.evaluate(path)] as const)),
  ]);
  return {
    inspections: new Map(inspections),
    evaluated: new Map(evaluated),
    hasCrossedCrates: inspector.modules.hasCrossedCrates,
  };
}
