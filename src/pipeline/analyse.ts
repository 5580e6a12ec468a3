// Loads a comparison and analyses it in one thread, as the command does.

import type { CompareOptions } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Input } from "../sources/source.ts";
import { Analysis } from "./analysis.ts";
import type { LoadOptions, Scope } from "./change/options.ts";
import type { Loader } from "./loader.ts";

/** Reads everything after all if a finding of the affected runtimes depends on the others. */
export async function analyse(
  loader: Loader,
  input: Input,
  settings: CompareOptions,
  options: LoadOptions,
): Promise<Analysis> {
  const files = new Map<string, WeightFile>();
  const read = async (scope: Scope): Promise<Analysis> => {
    const { pair } = await loader.loadPair(input, files, { ...options, scope });
    return new Analysis(pair, files);
  };
  const analysis = await read(options.scope);
  return options.forReview && analysis.reviewer(settings).needsEverything() ? read("everything") : analysis;
}
