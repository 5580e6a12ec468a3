// Loads a comparison and analyses it in one thread, as the command does. On two cores, a second thread for the runtimes
// gains nothing, because it has to compile the same code again.

import type { Comparison } from "../compare/types.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Input } from "../sources/source.ts";
import { Analysis } from "./analysis.ts";
import type { LoadOptions, Scope } from "./change/options.ts";
import type { Loader } from "./loader.ts";

/**
 * Reads the other runtimes after all if a finding depends on them, and everything if the caller finds that the affected
 * part is not enough. What is among the parsed `files` already is not read again.
 */
export async function analyse(
  loader: Loader,
  input: Input,
  settings: CompareOptions,
  options: LoadOptions,
  isEnough: (narrowed: Comparison) => boolean = () => true,
  files: Map<string, WeightFile> = new Map(),
): Promise<Analysis> {
  const read = async (scope: Scope): Promise<Analysis> => {
    const { pair } = await loader.loadPair(input, files, { ...options, scope });
    return new Analysis(pair, files);
  };
  const analysis = await read(options.scope);
  if (!analysis.pair.isNarrowed) return analysis;
  const reviewer = analysis.reviewer(settings);
  if (!isEnough(reviewer.comparison)) return read("everything");
  return options.forReview && reviewer.needsAllRuntimes() ? read("runtimes") : analysis;
}
