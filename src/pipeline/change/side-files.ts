// What the review needs of one side beside its weight files: weight annotations, and the crates' versions.

import { baseName } from "../../model/location.ts";
import { type Lockfile, readLockfile, requirementsIn } from "../../parse/lockfile.ts";
import { readManifest } from "../../parse/manifest.ts";
import { type Annotation, readAnnotations, readBodies, type Scanner } from "../../parse/substrate/annotations.ts";
import { hasMention, isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { SourceFiles } from "../../runtime/names/project.ts";
import type { Snapshot } from "../../runtime/snapshot.ts";
import { type Change, isOnBothSides, lockfilePathsIn } from "./change.ts";

export type SideFiles = Pick<Snapshot, "annotations" | "unsearched" | "lockfiles">;

export async function sideFilesOf(
  files: SourceFiles,
  otherSide: SourceFiles | undefined,
  scanner: Scanner,
  change: Change,
  mostSources?: number,
): Promise<SideFiles> {
  const [annotations, lockfiles] = await Promise.all([
    annotationsOf(files, otherSide, scanner, change, mostSources),
    lockfilesOf(files, change),
  ]);
  return { ...annotations, lockfiles };
}

/** Searches the changed Rust files, up to `mostSources` of them. */
async function annotationsOf(
  files: SourceFiles,
  otherSide: SourceFiles | undefined,
  scanner: Scanner,
  { changedSources }: Change,
  mostSources = changedSources.length,
): Promise<Pick<Snapshot, "annotations" | "unsearched">> {
  const searched = changedSources.slice(0, mostSources).filter(files.has);
  const beyondLimit = changedSources.slice(mostSources).filter(files.has);
  const [texts, otherTexts] = await Promise.all([
    Promise.all(searched.map(files.read)),
    Promise.all(searched.map((path) => (otherSide?.has(path) ? otherSide.read(path) : undefined))),
  ]);
  const annotationsIn = (path: string, index: number): Annotation[] => {
    const [text = "", otherText = ""] = [texts[index], otherTexts[index]];
    const namesWeights = !isBenchmarkPath(path) && (hasMention(text) || hasMention(otherText));
    return [...readAnnotations(path, text, scanner), ...(namesWeights ? readBodies(path, text, scanner) : [])];
  };
  return {
    annotations: searched.flatMap(annotationsIn),
    unsearched: [...searched.filter((_, index) => texts[index] === undefined), ...beyondLimit],
  };
}

async function lockfilesOf(files: SourceFiles, change: Change): Promise<Snapshot["lockfiles"]> {
  const read = async (path: string): Promise<[string, Lockfile | undefined]> => {
    const isChanged = change.changedPaths.has(path) || change.changedPaths.has(files.links.realPath(path));
    const isEdited = isChanged && isOnBothSides(change, path);
    return [path, isEdited ? readLockfile((await files.read(path)) ?? "") : undefined];
  };
  const paths = lockfilePathsIn(files.paths);
  return new Map(paths.length > 0 ? await Promise.all(paths.map(read)) : await standInForLockfile(files, change));
}

/** Made of the edited manifests. The workspace's counts too, since a crate may stop inheriting a version from it. */
async function standInForLockfile(files: SourceFiles, change: Change): Promise<[string, Lockfile][]> {
  const edited = [...change.changedPaths].filter(
    (path) => baseName(path) === "Cargo.toml" && isOnBothSides(change, path),
  );
  if (edited.length === 0) return [];
  const texts = await Promise.all([...new Set(["Cargo.toml", ...edited])].map(files.read));
  const requirements = requirementsIn(texts.flatMap((text) => readManifest(text ?? "") ?? []));
  return requirements.size > 0 ? [["Cargo.lock", requirements]] : [];
}
