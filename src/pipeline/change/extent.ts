// What a change can affect, by the crates' manifests. `spread.ts` adds to it once the runtimes have been inspected.

import { distinctiveWordsOf, folderOf, isOverheadFile, isTestPath, joinPath, locate } from "../../model/location.ts";
import { SIDES } from "../../model/revision.ts";
import type { Inspector } from "../../runtime/inspector.ts";
import { isPalletsOwnByPath } from "../../runtime/snapshot.ts";
import type { ParsedFileLoader } from "../parsed-files.ts";
import { type Change, weightFilesOf } from "./change.ts";
import type { WorkspaceTest } from "./workspace.ts";

/** A part of both revisions that is to be read. */
export interface Extent {
  /** The folders of the crates to inspect, if they are runtimes. */
  readonly runtimes: ReadonlySet<string>;
  readonly weightFiles: ReadonlySet<string>;
}

const PATH_ATTRIBUTE = /\bpath\s*=\s*"([^"]*)"/g;

/** Undefined if the change can affect everything. `inspectors` has one for each side whose crates may differ. */
export async function extentOfChange(
  change: Change,
  inspectors: readonly Inspector[],
  changesWorkspace: WorkspaceTest,
): Promise<Extent | undefined> {
  const changed = [...change.changedPaths];
  if (change.changesLinks || (await Promise.all(changed.map(changesWorkspace))).includes(true)) return undefined;
  const weightFiles = [...weightFilesOf(change)];
  const neighbours = neighboursOf(changed, weightFiles);
  const runtimes = new Set<string>();
  const files = new Set(neighbours);
  for (const inspector of inspectors) {
    const [dependents, dependentFiles] = await Promise.all([
      inspector.candidatesWith([...changed, ...neighbours.filter((path) => !isOverheadFile(path))]),
      filesDependingOn(changed, weightFiles, inspector),
    ]);
    for (const folder of dependents) runtimes.add(folder);
    for (const path of dependentFiles) files.add(path);
  }
  const inFull = await extentOfRuntimes(runtimes, change, inspectors);
  return { runtimes, weightFiles: new Set([...files, ...inFull.weightFiles]) };
}

/** The runtimes in full: with every weight file that they hold or depend on. */
export async function extentOfRuntimes(
  runtimes: ReadonlySet<string>,
  change: Change,
  inspectors: readonly Inspector[],
): Promise<Extent> {
  const weightFiles = new Set<string>();
  const allFiles = weightFilesOf(change);
  for (const inspector of inspectors) {
    const closure = await inspector.closureOf([...runtimes]);
    for (const path of allFiles)
      if (inspector.cratesWith(path).some((crate) => closure.has(crate))) weightFiles.add(path);
  }
  return { runtimes, weightFiles };
}

/** The changed weight files, and all that lie with them in a runtime's folder. One run of the benchmarks writes those. */
function neighboursOf(changed: readonly string[], weightFiles: readonly string[]): string[] {
  const all = new Set(weightFiles);
  const changedFiles = new Set(changed.filter((path) => all.has(path)));
  const folders = new Set(
    [...changedFiles].filter((path) => !isPalletsOwnByPath(path)).map((path) => locate(path).folder),
  );
  const isNeighbour = (path: string): boolean =>
    [...folders].some((folder) => path.startsWith(folder)) &&
    folders.has(locate(path).folder) &&
    !isPalletsOwnByPath(path);
  return weightFiles.filter((path) => changedFiles.has(path) || isNeighbour(path));
}

/** A formula can use a constant of its own crate or of any that this depends on, whether or not a runtime charges it. */
async function filesDependingOn(
  changed: readonly string[],
  weightFiles: readonly string[],
  inspector: Inspector,
): Promise<string[]> {
  const { project, modules } = inspector;
  const changedCrates = new Set(changed.flatMap((path) => inspector.cratesWith(path)));
  const holders = [...new Set(weightFiles.flatMap((path) => inspector.cratesWith(path)))];
  const isDependent = (crate: string): boolean =>
    [...modules.crates.closureOf(crate)].some((each) => changedCrates.has(each));
  const answers = await project.mapUntilLoaded(holders, isDependent);
  const dependents = new Set(holders.filter((_, index) => answers[index]));
  return weightFiles.filter((path) => inspector.cratesWith(path).some((crate) => dependents.has(crate)));
}

/**
 * With `#[path]`, a runtime can take a module from a crate that it does not depend on. Reading all of every runtime to
 * rule that out would defeat the purpose, so this looks for three signs: a changed file that is in no crate, such an
 * attribute in the files where a runtime declares its modules, and a root file that lies outside its crate.
 */
export async function mayReachPastManifests(
  { changedPaths }: Change,
  { runtimes }: Extent,
  inspector: Inspector,
): Promise<boolean> {
  const { project, modules } = inspector;
  const { links } = project.files;
  const others = (await inspector.candidates()).filter((folder) => !runtimes.has(folder));
  if (others.length === 0) return false;
  return project.retryUntilLoaded(() => {
    const isBareWorkspace = (crate: string): boolean =>
      modules.crates.manifestOf(crate)?.workspace !== undefined && !project.files.has(modules.crates.rootFileOf(crate));
    const isInNoCrate = (path: string): boolean => inspector.cratesWith(path).every(isBareWorkspace);
    if ([...changedPaths].some((path) => path.endsWith(".rs") && !isTestPath(path) && isInNoCrate(path))) return true;
    const declaringFilesOf = (folder: string): string[] =>
      [modules.crates.rootFileOf(folder), joinPath(folder, "src/weights/mod.rs")].filter(project.files.has);
    project.require(others.flatMap(declaringFilesOf));
    const leadsOutOf = (folder: string, file: string): boolean => {
      const given = [...(project.text(file) ?? "").matchAll(PATH_ATTRIBUTE)];
      const targets = given.map(([, path = ""]) => links.realPath(path, links.realPath(folderOf(file))));
      return [file, ...targets].some((path) => !inspector.cratesWith(path).includes(folder));
    };
    return others.some((folder) => declaringFilesOf(folder).some((file) => leadsOutOf(folder, file)));
  });
}

/**
 * Numbers that were edited by hand have often been copied from the same pallet in another runtime. So where a changed
 * file has the header of a run that the old side had already, the files of like name are read as well.
 */
export function namesakesOfEditedFiles(change: Change, parsedFiles: ParsedFileLoader): string[] {
  const [before = [], after = []] = SIDES.map((side) =>
    [...change.changedPaths].flatMap((path) => {
      const entry = change.sides[side]?.weightFiles.has(path) ? change.sides[side].entries.get(path) : undefined;
      const runDate = entry && parsedFiles.traitsOf(entry)?.runDate;
      return runDate === undefined ? [] : { path, runDate };
    }),
  );
  const oldDates = new Set(before.map(({ runDate }) => runDate));
  const wordsOf = (path: string): string[] => distinctiveWordsOf(locate(path).pallet);
  const words = new Set(after.flatMap(({ path, runDate }) => (oldDates.has(runDate) ? wordsOf(path) : [])));
  if (words.size === 0) return [];
  const isNamesake = (path: string): boolean =>
    [...words].some((word) => path.includes(word)) && wordsOf(path).some((word) => words.has(word));
  return [...weightFilesOf(change)].filter(isNamesake);
}
