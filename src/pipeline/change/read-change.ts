// From the listings of a comparison or an audit to a snapshot of each side. This starts the work that can start at once,
// and `change-reader.ts` decides how much more is needed.

import type { SnapshotPair } from "../../compare/types.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import { keyOf } from "../../model/key.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { noMatchError } from "../../sources/path-pattern.ts";
import type { Input } from "../../sources/source.ts";
import type { Caches } from "../revision-reader.ts";
import { type Change, changeOf, entriesAt, isOnBothSides, weightFilesOf, withUnmatchedWeights } from "./change.ts";
import { ChangeReader } from "./change-reader.ts";
import type { LoadOptions, Sides } from "./options.ts";
import { createPreviewer } from "./previews.ts";

export async function readChange(input: Input, caches: Caches, options: LoadOptions): Promise<SnapshotPair<string>> {
  const listed = changeOf(input);
  const scope = isNarrowable(input) ? options.scope : "everything";
  const { parsing, firstRows } = startParsing(listed, input, caches, { ...options, scope });
  const readWith = async (changedSources: readonly string[]): Promise<{ reader: ChangeReader; sides: Sides }> => {
    const { pathPattern } = input;
    const change = await withUnmatchedWeights(
      { ...listed, changedSources },
      pathPattern,
      caches.texts,
      options.mostSources,
    );
    const reader = new ChangeReader(change, caches, options, parsing);
    if (!pathPattern || weightFilesOf(change).size > 0) return { reader, sides: await reader.read(scope) };
    // A chain may write all its weights in its annotations. Only its calls tell it from a repository without weights.
    const sides =
      options.forReview && pathPattern === DEFAULT_PATH_PATTERN ? await reader.read("everything") : undefined;
    if (!sides || !SIDES.some((side) => hasCalls(sides[side]))) throw noMatchError(pathPattern);
    return { reader, sides };
  };
  const readRest = async (): Promise<SnapshotPair<string>> => {
    await firstRows;
    const { reader, sides } = await readWith(listed.changedSources);
    // Such files are rare, and telling them takes the crates that have just been read.
    const missed = options.forReview ? await reader.sourcesNamedLikeTests() : [];
    return pairOf(input, missed.length === 0 ? sides : (await readWith([...listed.changedSources, ...missed])).sides);
  };
  const [pair] = await Promise.all([readRest(), parsing]);
  return pair;
}

function hasCalls(snapshot: Sides[Side]): boolean {
  return [...(snapshot?.calls?.values() ?? [])].some(({ pallets }) => pallets.some(({ calls }) => calls.length > 0));
}

/** A new entry in `weightdiff.toml` may be about any file, and one side alone has no change to follow. */
function isNarrowable({ old, new: next, policies }: Input): boolean {
  return old !== null && next !== null && keyOf([policies?.inForce]) === keyOf([policies?.proposed]);
}

function pairOf({ pathPattern, paired, policies }: Input, sides: Sides): SnapshotPair<string> {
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
  const needed = scope === "affected" ? all.filter((path) => change.changedPaths.has(path)) : all;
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
