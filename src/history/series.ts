// From the snapshots of many revisions to a series for each function.

import { cornerOf } from "../compare/points.ts";
import { pricingOf } from "../compare/pricing.ts";
import { compareFunction } from "../compare/row.ts";
import { isCharged, isInstruction, type Pricing, type Row, type RowSide, rowKey, type Span } from "../compare/types.ts";
import { FORMATS, type Format } from "../model/formats.ts";
import { groupBy } from "../model/group-by.ts";
import { locationOf } from "../model/location.ts";
import { ASSUMED_RANGE, type Range, spanning } from "../model/ranges.ts";
import type { CompareOptions } from "../model/settings.ts";
import { isDisabled } from "../model/weight-file.ts";
import type { Trend } from "../review/causes/trends.ts";
import { computeChange, trendsOf } from "../review/causes/trends.ts";
import { timeOf } from "../review/rows/split.ts";
import { createStorageReader, type StorageOf } from "../review/rows/storage.ts";
import { causesOf } from "./causes.ts";
import { runtimeLines } from "./runtime-lines.ts";
import { followFunctions, type Sighting, type Track } from "./tracks.ts";
import type { Frame, History, Level, Series, StepCause } from "./types.ts";

/** A sighting, compared with the last one that had a number. */
interface Step extends Sighting {
  readonly row?: Row;
}

type Evaluated = Omit<Series, "levels"> & { readonly steps: readonly Step[] };

export function historyOf(frames: readonly Frame[], options: CompareOptions): History {
  const { tracks, faults } = followFunctions(frames, options.followRenames);
  const evaluated = tracks.map((track) => evaluate(track, frames, options));
  const storageOf = createStorageReader();
  const byRevision = groupBy(
    evaluated.flatMap(({ steps }) => steps),
    ({ from }) => from,
  );
  const trends = new Map(
    [...byRevision].map(([from, steps]) => [
      from,
      trendsOf(
        steps.flatMap(({ row }) => (row && isCharged(row) && !isInstruction(row) ? row : [])),
        storageOf,
      ),
    ]),
  );
  const first = frames.findIndex(({ snapshot }) => snapshot);
  const series = evaluated.map(({ steps, ...names }) => ({
    ...names,
    levels: steps.map((step, index) =>
      levelOf(step, steps[index - 1], step.from === first, trends.get(step.from)?.get(step.file.runtime), storageOf),
    ),
  }));
  const revisions = frames.map(({ revision }) => revision);
  return { revisions, series, runtimes: runtimeLines(series, revisions), faults };
}

function evaluate({ extrinsic, sightings }: Track, frames: readonly Frame[], options: CompareOptions): Evaluated {
  const newest = sightings.findLast(({ side, problem }) => side ?? problem) as Sighting;
  const sides = sightings.flatMap(({ side }) => side ?? []);
  const formatId = sides.at(-1)?.file.format ?? "substrate";
  const format = FORMATS[formatId];
  const at = cornerOf(spansOver(sides, options, format), options.method === "base" ? "min" : "max");
  const ranges = new Map([...at].map(([name, value]) => [name, { min: value, max: value }]));
  const pinned: CompareOptions = { ...options, method: "asymptotic", ranges };
  const pricing = newestPricing(newest, frames, options);
  let old: RowSide | undefined;
  const steps = sightings.map((sighting): Step => {
    const { from, file, side } = sighting;
    if (!side) return sighting;
    const row = compareFunction({ extrinsic, old, new: side }, { file, format, pricing }, pinned);
    if ("message" in row) return { from, file, problem: row.message };
    old = side;
    return { from, file, side, row };
  });
  const { file } = newest.file;
  const place = { key: rowKey(file, extrinsic), file, ...locationOf(newest.file) };
  return { ...place, extrinsic, format: formatId, at, db: pricing.db.new, steps };
}

/** As a comparison spans the ranges of its two sides, so a series spans those of all. */
function spansOver(sides: readonly RowSide[], options: CompareOptions, format: Format): Map<string, Span> {
  const given = new Map<string, Range | undefined>();
  for (const { function: own } of sides) {
    for (const name of own.components) {
      const [known, range] = [given.get(name), own.ranges.get(name)];
      given.set(name, known && range ? spanning(known, range) : (known ?? range));
    }
  }
  return new Map(
    [...given].map(([name, range]) => [
      name,
      { ...(options.ranges.get(name) ?? range ?? format.assumedRange ?? ASSUMED_RANGE), origin: "chosen" },
    ]),
  );
}

/** That of the last revision that has the file, and whose runtimes were read. */
function newestPricing({ file }: Sighting, frames: readonly Frame[], options: CompareOptions): Pricing {
  const isIn = ({ snapshot }: Frame): boolean => snapshot?.runtimes?.has(file.runtime) === true;
  const snapshot = (options.db === "runtime" && (frames.findLast(isIn) ?? frames.at(-1))?.snapshot) || null;
  return pricingOf(file, { old: null, new: snapshot, pathPattern: "" }, options);
}

function levelOf(
  { from, file, side, problem, row }: Step,
  before: Step | undefined,
  isFirst: boolean,
  trend: Trend | undefined,
  storageOf: StorageOf,
): Level {
  if (!row) return { from, file: file.file, problem, causes: problem ? [] : [{ kind: "removed", whole: "row" }] };
  const values: Record<string, bigint> = {};
  for (const { id } of row.format.measures) values[id] = row.measures[id]?.new ?? 0n;
  const isUnused = file.usage.use === "unused";
  const causes: StepCause[] = isFirst || (before && !row.old) ? [] : causesOf(row, trend, storageOf);
  if (before && !before.side && !before.problem && row.old) causes.unshift({ kind: "added", whole: "row" });
  if (before?.side && isUnused !== (before.file.usage.use === "unused")) causes.push({ kind: "use", isUnused });
  const compute = timeOf(row, "new")?.compute;
  // A function that was not measured again took no part in the drift.
  const drifted = trend && !file.isSameRun && computeChange(row) !== undefined;
  return {
    from,
    file: file.file,
    values,
    isDisabled: isDisabled(side?.function),
    isUnused,
    compute: compute === undefined ? undefined : Number(compute),
    cpu: side?.file.header?.cpu,
    drift: drifted ? (Number(timeOf(row, "old")?.compute) * trend.median) / 100 : 0,
    causes,
  };
}
