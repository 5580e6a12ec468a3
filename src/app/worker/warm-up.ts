// Code is compiled when it first runs, and optimised when it has run for a while. So while the user is typing, the
// worker reads a made-up change a few times, and the page reviews it once. Neither keeps a result.

import type { SnapshotPair } from "../../compare/types.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import { Loader } from "../../pipeline/loader.ts";
import { listLooseFiles } from "../../sources/loose-files.ts";
import { rehearsalSides } from "../../sources/rehearsal.ts";
import { loadedParser } from "./parser.ts";

const ROUNDS = 8;

export type OnRehearsed = (pair: SnapshotPair<string>, files: ReadonlyMap<string, WeightFile>) => void;

/** Gives `onRehearsed` what the first round has read. Stops early once `isIdle` is false. */
export async function warmUp(isIdle: () => boolean, onRehearsed: OnRehearsed): Promise<void> {
  const input = listLooseFiles(rehearsalSides(), DEFAULT_PATH_PATTERN);
  for (let round = 0; round < ROUNDS && isIdle(); round++) {
    const files = new Map<string, WeightFile>();
    const { pair } = await new Loader(loadedParser).loadPair(input, files, { scope: "everything", forReview: true });
    if (round === 0) onRehearsed(pair, files);
    // Nothing above leaves the thread free, so a job could not arrive otherwise.
    await new Promise((resolve) => setTimeout(resolve));
  }
}
