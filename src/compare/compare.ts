import { FORMATS, type Format, wordsOf } from "../model/formats.ts";
import { PALLETS_OWN } from "../model/location.ts";
import { type Revision, SIDES } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import { asParsed } from "../model/weight-file.ts";
import { editedAnnotations } from "./annotations.ts";
import { unreadableLockfiles } from "./crates.ts";
import type { FunctionPair } from "./file-pair.ts";
import type { Match } from "./match.ts";
import { pricingOf } from "./pricing.ts";
import { compareFunction, type RowPlace } from "./row.ts";
import type { Comparison, Pricing, Problem, Row } from "./types.ts";
import { pairRuntimes } from "./wiring.ts";

export function compareSnapshots(match: Match, options: CompareOptions): Comparison {
  const { input, files, skipped, doubtfulRenames, runtimes } = match;
  const rows: Row[] = [];
  const problems: Problem[] = [];
  const uncompared: Row[] = [];
  const keepForFindings = (pair: FunctionPair, place: RowPlace): void => {
    const result = compareFunction(pair, place, { ...options, method: "asymptotic" });
    if (!("message" in result)) uncompared.push(result);
  };
  const met = new Set<Format>();
  const pricing = new Map<string, Pricing>();
  for (const file of files) {
    for (const problem of file.problems) problems.push(problem);
    const parsed = asParsed(file.new) ?? asParsed(file.old);
    if (!parsed) continue;
    const place = { file, format: FORMATS[parsed.format], pricing: pricingOf(file, input, options) };
    met.add(place.format);
    // In a crate that runtimes share, a file that none of them uses has no prices.
    const isKnown = pricing.get(file.runtime)?.own.new !== undefined;
    if (parsed.format === "substrate" && file.runtime !== PALLETS_OWN && !isKnown)
      pricing.set(file.runtime, place.pricing);
    for (const pair of file.pairs) {
      const result = compareFunction(pair, place, options);
      if ("message" in result) {
        problems.push(result);
        keepForFindings(pair, place);
      } else rows.push(result);
    }
    for (const orphan of file.orphans) keepForFindings(orphan, place);
  }
  const formats = met.size > 0 ? Object.values(FORMATS).filter((format) => met.has(format)) : [FORMATS.substrate];
  return {
    old: revisionOf(input.old),
    new: revisionOf(input.new),
    options,
    policies: input.policies,
    pathPattern: input.pathPattern,
    measures: [...new Set(formats.flatMap(({ measures }) => measures.map(({ id }) => id)))],
    words: wordsOf(formats),
    runtimes,
    pricing,
    files,
    rows,
    problems,
    uncompared,
    skipped,
    renames: files.flatMap(({ file, before }) => (before ? [{ oldFile: before.path, file }] : [])),
    doubtfulRenames,
    unreadFiles: files.filter((file) => !file.old && !file.new).length,
    isPartial: input.isPartial,
    runtimePairs: pairRuntimes(
      input,
      new Map(files.flatMap(({ runtime, before }) => (before ? [[runtime, before.runtime]] : []))),
    ),
    annotationEdits: editedAnnotations(input),
    unsearched: [...new Set(SIDES.flatMap((side) => input[side]?.unsearched ?? []))],
    unreadableLockfiles: unreadableLockfiles(input),
    idleRanges: [...options.ranges.keys()].filter((name) => !rows.some((row) => row.spans.has(name))),
  };
}

function revisionOf(side: Revision | null): Revision | null {
  return side && { ref: side.ref, commit: side.commit };
}
