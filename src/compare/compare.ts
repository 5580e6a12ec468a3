import type { ParsedRevision, Revision, RevisionPair } from "../model/revision.ts";
import type { Format } from "../parse/format.ts";
import { FORMATS, formatOf, wordsOf } from "../parse/formats.ts";
import type { FunctionPair } from "./file-pair.ts";
import { matchRevisions } from "./match.ts";
import { createPricer } from "./pricing.ts";
import { compareFunction, type RowPlace } from "./row.ts";
import type { CompareOptions, Comparison, Pricing, Problem, Row } from "./types.ts";

/** `earlier`, a comparison of the same input, lends the rows that no method or range bears on. */
export function compareRevisions(input: RevisionPair, options: CompareOptions, earlier?: Comparison): Comparison {
  const { files, skipped, doubtfulRenames, runtimes } = matchRevisions(input, options.followRenames);
  const pricingOf = createPricer(input, files, options);
  const isPricedAlike =
    earlier?.files === files &&
    earlier.options.db === options.db &&
    earlier.options.blockLimits === options.blockLimits;
  const lent = isPricedAlike ? earlier.rows.filter((row) => row.spans.size === 0) : [];
  let nextLent = 0;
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
    const format = formatOf(file.new?.format ?? file.old?.format);
    if (!format) continue;
    met.add(format);
    const place = { file, format, pricing: pricingOf(file) };
    if (format.measures[0].id === "time") pricing.set(file.runtime, place.pricing);
    for (const pair of file.pairs) {
      const candidate = lent[nextLent];
      if (candidate && candidate.old === pair.old && candidate.new === pair.new) {
        rows.push(candidate);
        nextLent++;
        continue;
      }
      const result = compareFunction(pair, place, options);
      if ("message" in result) {
        problems.push(result);
        keepForFindings(pair, place);
      } else rows.push(result);
    }
    for (const orphan of file.orphans) keepForFindings(orphan, place);
  }
  const formats = met.size > 0 ? FORMATS.filter((format) => met.has(format)) : FORMATS.slice(0, 1);
  const idleRanges = [...options.ranges.keys()].filter((name) => !rows.some((row) => row.spans.has(name)));
  return {
    old: revisionOf(input.old),
    new: revisionOf(input.new),
    options,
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
    renames: files.flatMap(({ path, oldPath }) => (oldPath ? [{ oldFile: oldPath, file: path }] : [])),
    doubtfulRenames,
    unreadFiles: input.unread.length,
    caveats: [
      ...(input.caveats ?? []),
      ...idleRanges.map((name) => `A range is set for \`${name}\`, but no formula has that component.`),
    ],
  };
}

function revisionOf(side: ParsedRevision | null): Revision | null {
  return side && { ref: side.ref, commit: side.commit };
}
