// The start page needs neither the comparison nor the review, so their code loads beside it, as a result's view does.

import type { SnapshotPair } from "../../compare/types.ts";
import { messageOf } from "../../model/errors.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import type { Analysis } from "../../pipeline/analysis.ts";

const loading = import("../../pipeline/analysis.ts");
// A failure shows when the code is needed.
loading.catch(() => {});

export async function analysisOf(
  pair: SnapshotPair<string>,
  files: ReadonlyMap<string, WeightFile>,
): Promise<Analysis> {
  const { Analysis } = await loading.catch((error: unknown) => {
    throw new Error(`The result could not be shown (${messageOf(error)}). Reload the page.`);
  });
  return new Analysis(pair, files);
}
