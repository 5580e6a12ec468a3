// Code is compiled when it first runs, and optimised when it has run for a while. So while the user is typing, the
// worker reads a made-up change a few times. It keeps no result.

import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import { Loader } from "../../pipeline/loader.ts";
import { listLooseFiles } from "../../sources/loose-files.ts";
import { rehearsalSides } from "../../sources/rehearsal.ts";
import { loadedParser } from "./parser.ts";

const ROUNDS = 8;

/** Stops early once `isIdle` is false. */
export async function warmUp(isIdle: () => boolean): Promise<void> {
  const input = listLooseFiles(rehearsalSides(), DEFAULT_PATH_PATTERN);
  for (let round = 0; round < ROUNDS && isIdle(); round++) {
    await new Loader(loadedParser).loadPair(input, new Map(), { scope: "everything", forReview: true });
    // Nothing above leaves the thread free, so a job could not arrive otherwise.
    await new Promise((resolve) => setTimeout(resolve));
  }
}
