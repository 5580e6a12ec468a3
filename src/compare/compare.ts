import { FORMATS, wordsOf } from "../model/formats.ts";
import { PALLETS_OWN } from "../model/location.ts";
import { type Revision, SIDES } from "../model/revision.ts";
import type { CompareOptions, Method } from "../model/settings.ts";
import { asParsed } from "../model/weight-file.ts";
import { editedAnnotations } from "./annotations.ts";
import { comparePallets } from "./calls.ts";
import { unreadableLockfiles } from "./crates.ts";
import type { FunctionPair, MatchedFile } from "./file-pair.ts";
import type { Match } from "./match.ts";
import { hasComponents } from "./points.ts";
import { pricingOfRuntime, pricingsOf } from "./pricing.ts";
import { compareInEachRuntime, type SharedPlace } from "./shared-row.ts";
import type { Comparison, Pricing, Problem, Row } from "./types.ts";

export type OptionsWithoutMethod = Omit<CompareOptions, "method">;

/** A function on its way to a row. One without components has its row already, since it has only one value. */
interface Candidate {
  readonly pair: FunctionPair;
  readonly fixedRow?: Row | Problem;
}

interface PricedFile {
  readonly file: MatchedFile;
  /** Absent if neither side of the file was parsed. */
  readonly place?: SharedPlace;
  readonly candidates: readonly Candidate[];
}

export function compareSnapshots(match: Match, options: CompareOptions): Comparison {
  return prepareComparison(match, options)(options.method);
}

/** Does the work that no method bears on, so that a change of method evaluates only the functions with components. */
export function prepareComparison(match: Match, options: OptionsWithoutMethod): (method: Method) => Comparison {
  // A function that has no row under the chosen method is still checked for findings, at the top of its ranges.
  const atTop: CompareOptions = { ...options, method: "asymptotic" };
  const files = match.files.map((file) => priceFile(file, match, atTop));
  const switches = match.switches.map((file) => priceFile(file, match, atTop));
  const shared = describeSides(
    match,
    files.flatMap(({ place }) => place ?? []),
    atTop,
  );
  const pallets = comparePallets(match, atTop);
  const callRows = pallets.flatMap(({ calls }) =>
    calls.flatMap(({ key, row, shownIn }) => (row && shownIn === key ? row : [])),
  );
  return (method) => {
    const chosen = { ...options, method };
    const rows: Row[] = [];
    const problems: Problem[] = [];
    const uncompared: Row[] = [];
    const keepForFindings = (pair: FunctionPair, place: SharedPlace): void => {
      const result = compareInEachRuntime(pair, place, atTop);
      if (!("message" in result)) uncompared.push(result);
    };
    for (const { file, place, candidates } of [...switches, ...files]) {
      for (const problem of file.problems) problems.push(problem);
      if (!place) continue;
      for (const { pair, fixedRow } of candidates) {
        const result = fixedRow ?? compareInEachRuntime(pair, place, chosen);
        if ("message" in result) {
          problems.push(result);
          keepForFindings(pair, place);
        } else rows.push(result);
      }
      for (const orphan of file.orphans) keepForFindings(orphan, place);
    }
    // A file that was not read may have the component.
    const checkedRanges = shared.hasUnreadRuntimes ? [] : [...options.ranges.keys()];
    const idleRanges = checkedRanges.filter((name) => !rows.some((row) => row.spans.has(name)));
    return { ...shared, options: chosen, rows: rows.concat(callRows), pallets, problems, uncompared, idleRanges };
  };
}

function priceFile(file: MatchedFile, match: Match, options: CompareOptions): PricedFile {
  const parsed = asParsed(file.new) ?? asParsed(file.old);
  if (!parsed) return { file, candidates: [] };
  const place = { file, format: FORMATS[parsed.format], pricings: pricingsOf(file, match, options) };
  const candidates = file.pairs.map((pair) => ({
    pair,
    fixedRow: hasComponents(pair.old?.function, pair.new?.function)
      ? undefined
      : compareInEachRuntime(pair, place, options),
  }));
  return { file, place, candidates };
}

function pricingByRuntime(places: readonly SharedPlace[]): Map<string, Pricing> {
  const byRuntime = new Map<string, Pricing>();
  for (const { file, format, pricings } of places) {
    // A crate that runtimes share has prices only where they agree.
    const pricing =
      pricings.length === 1 ? pricings[0] : pricings.find(({ runtimes }) => runtimes.includes(file.runtime));
    if (!pricing) continue;
    // In a crate that runtimes share, a file that none of them uses has no prices.
    const isKnown = byRuntime.get(file.runtime)?.own.new !== undefined;
    if (format === FORMATS.substrate && file.runtime !== PALLETS_OWN && !isKnown) byRuntime.set(file.runtime, pricing);
  }
  return byRuntime;
}

/** All of a comparison but its rows, and what follows from them. */
function describeSides(
  { input, files, skipped, doubtfulRenames, runtimes, runtimePairs }: Match,
  places: readonly SharedPlace[],
  options: CompareOptions,
): Omit<Comparison, "options" | "rows" | "pallets" | "problems" | "uncompared" | "idleRanges"> {
  const met = new Set(places.map(({ format }) => format));
  const formats = met.size > 0 ? Object.values(FORMATS).filter((format) => met.has(format)) : [FORMATS.substrate];
  const pricing = pricingByRuntime(places);
  // A runtime may have calls, and no weight file of its own.
  for (const runtime of runtimePairs)
    if (!pricing.has(runtime.folder) && runtime.calls.new?.pallets.length)
      pricing.set(runtime.folder, pricingOfRuntime(runtime, input, options));
  return {
    old: revisionOf(input.old),
    new: revisionOf(input.new),
    policies: input.policies,
    pathPattern: input.pathPattern,
    measures: [...new Set(formats.flatMap(({ measures }) => measures.map(({ id }) => id)))],
    words: wordsOf(formats),
    runtimes,
    pricing,
    files,
    skipped,
    renames: files.flatMap(({ file, before }) => (before ? [{ oldFile: before.path, file }] : [])),
    doubtfulRenames,
    unreadFiles: files.filter((file) => !file.old && !file.new).length,
    isPartial: input.isPartial,
    isNarrowed: input.isNarrowed,
    hasUnreadRuntimes: input.hasUnreadRuntimes,
    runtimePairs,
    annotationEdits: editedAnnotations(input),
    unsearched: [...new Set(SIDES.flatMap((side) => input[side]?.unsearched ?? []))],
    unreadableLockfiles: unreadableLockfiles(input),
  };
}

function revisionOf(side: Revision | null): Revision | null {
  return side && { ref: side.ref, commit: side.commit };
}
