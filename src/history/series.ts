// From the snapshots of many revisions to a series for each function.

import type { MatchedFile } from "../compare/file-pair.ts";
import { cornerOf } from "../compare/points.ts";
import { pricingsOf } from "../compare/pricing.ts";
import { compareFunction } from "../compare/row.ts";
import { isCharged, isInstruction, type Pricing, type Row, type RowSide, rowKey, type Span } from "../compare/types.ts";
import { FORMATS, type Format } from "../model/formats.ts";
import type { Point } from "../model/linear.ts";
import { locationOf } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import { ASSUMED_RANGE, type Range, spanning } from "../model/ranges.ts";
import type { CompareOptions } from "../model/settings.ts";
import { isDisabled } from "../model/weight-file.ts";
import { computeChange, type Trend, trendsOf } from "../review/causes/trends.ts";
import { timeOf } from "../review/rows/split.ts";
import { createStorageReader, type StorageOf } from "../review/rows/storage.ts";
import { causesOf } from "./causes.ts";
import { runtimeLines } from "./runtime-lines.ts";
import { followFunctions, type Sighting, type Track } from "./tracks.ts";
import type { Frame, History, Level, Series, StepCause } from "./types.ts";

/** A series while its levels are being added, from the oldest revision on. */
interface GrowingSeries {
  readonly series: Series & { readonly levels: Level[] };
  readonly pricing: Pricing;
  /** They hold each component at the series' point. */
  readonly options: CompareOptions;
  lastStep?: Sighting;
  lastWithNumber?: RowSide;
}

interface Step extends Sighting {
  /** The sighting, compared with the last one that had a number. */
  readonly row?: Row;
  readonly growing: GrowingSeries;
}

export function historyOf(frames: readonly Frame[], options: CompareOptions): History {
  const { tracks, faults } = followFunctions(frames, options.followRenames);
  const pricingFor = memoised((file: MatchedFile) => newestPricing(file, frames, options));
  const seenIn = frames.map((): [GrowingSeries, Sighting][] => []);
  const series = tracks.map((track) => {
    const growing = startSeries(track, pricingFor, options);
    for (const sighting of track.sightings) seenIn[sighting.from]?.push([growing, sighting]);
    return growing.series;
  });
  // A revision's drift needs all its rows. They are made one revision at a time, so that few are in memory at once.
  const first = frames.findIndex(({ snapshot }) => snapshot);
  for (const [index, seen] of seenIn.entries()) {
    const steps = seen.map(([growing, sighting]) => stepOf(growing, sighting));
    addLevels(steps, index === first);
  }
  const revisions = frames.map(({ revision }) => revision);
  return { revisions, series, runtimes: runtimeLines(series, revisions), faults };
}

function startSeries(
  { extrinsic, sightings }: Track,
  pricingFor: (file: MatchedFile) => Pricing,
  options: CompareOptions,
): GrowingSeries {
  const newest = (sightings.findLast(({ side, problem }) => side ?? problem) as Sighting).file;
  const sides = sightings.map(({ side }) => side).filter((side) => side !== undefined);
  const format = sides.at(-1)?.file.format ?? "substrate";
  const at = cornerOf(spansOver(sides, options, FORMATS[format]), options.method === "base" ? "min" : "max");
  const ranges = new Map([...at].map(([name, value]) => [name, { min: value, max: value }]));
  const pricing = pricingFor(newest);
  const place = { key: rowKey(newest.file, extrinsic), file: newest.file, ...locationOf(newest) };
  return {
    series: {
      ...place,
      extrinsic,
      format,
      at,
      db: pricing.db.new,
      dbUnresolved: pricing.dbUnresolved,
      limits: pricing.limits,
      isPointUnmeasured: isUnmeasured(at, sides.at(-1), options),
      isInstruction: sides.at(-1)?.function.instruction !== undefined,
      levels: [],
    },
    pricing,
    options: { ...options, method: "asymptotic", ranges },
  };
}

function stepOf(growing: GrowingSeries, { from, file, side, problem }: Sighting): Step {
  if (!side) return { growing, from, file, problem };
  const { series, pricing, options, lastWithNumber } = growing;
  const pair = { extrinsic: series.extrinsic, old: lastWithNumber, new: side };
  const row = compareFunction(pair, { file, format: FORMATS[series.format], pricing }, options);
  return "message" in row ? { growing, from, file, problem: row.message } : { growing, from, file, side, row };
}

/** `steps` are those of one revision. */
function addLevels(steps: readonly Step[], isFirst: boolean): void {
  const storageOf = createStorageReader();
  const benchmarks = steps
    .map(({ row }) => row)
    .filter((row) => row !== undefined)
    .filter((row) => isCharged(row) && !isInstruction(row));
  const trends = trendsOf(benchmarks, storageOf);
  for (const step of steps) {
    const { growing, from, file, side, problem } = step;
    growing.series.levels.push(levelOf(step, growing.lastStep, isFirst, trends.get(file.runtime), storageOf));
    growing.lastStep = { from, file, side, problem };
    if (side) growing.lastWithNumber = side;
  }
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

function isUnmeasured(at: Point, newest: RowSide | undefined, options: CompareOptions): boolean {
  return [...(newest?.function.components ?? [])].some((name) => {
    const range = options.ranges.get(name) ?? newest?.function.ranges.get(name);
    return !range || (at.get(name) ?? 0n) > 2n * range.max;
  });
}

/** A whole series has one price of storage: that of the newest revision in which the file's runtime was read. */
function newestPricing(file: MatchedFile, frames: readonly Frame[], options: CompareOptions): Pricing {
  const isIn = ({ snapshot }: Frame): boolean => snapshot?.runtimes?.has(file.runtime) === true;
  const snapshot = (options.db === "runtime" && (frames.findLast(isIn) ?? frames.at(-1))?.snapshot) || null;
  return pricingsOf(file, { input: { old: null, new: snapshot, pathPattern: "" }, runtimePairs: [] }, options)[0];
}

function levelOf(
  { from, file, side, problem, row }: Step,
  before: Sighting | undefined,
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
