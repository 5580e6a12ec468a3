// What the filters leave of a history, with each series summed up. The table and every export read this.

import { type Matcher, type NameFilters, nameTest } from "../compare/names.ts";
import { percentChange } from "../compare/row.ts";
import { FORMATS } from "../model/formats.ts";
import type { Measure } from "../model/measures.ts";
import type { Settings } from "../model/settings.ts";
import { isLarge } from "../review/rows/factors.ts";
import type { HistoryColumn } from "./columns.ts";
import { type OwnStep, stakeOfMove } from "./stake.ts";
import type { Fault, History, Level, RuntimeLine, Series } from "./types.ts";

export interface HistoryFilters extends NameFilters, Pick<Settings, "threshold" | "unit"> {
  readonly sort: HistoryColumn;
  /** Figures go from the largest down and names from A, unless this is set. */
  readonly isReversed?: boolean;
}

/** One series in one measure. A change is in percent, and absent where no two revisions have a number. */
export interface Summary {
  readonly series: Series;
  readonly measure: Measure;
  readonly first?: bigint;
  readonly last?: bigint;
  readonly total?: number;
  /** The total without the runtime's drift. */
  readonly net?: number;
  /** The same, without the steps large enough to stand out in their own review. */
  readonly creep?: number;
  /** How much the move without drift matters. It ranks, and is never shown. */
  readonly stake?: number;
  /** Where it last lost its number, or its mark as unsupported came or went. No percentage shows that. */
  readonly event?: Level;
  readonly step?: { readonly percent: number; readonly level: Level };
}

export interface HistoryView {
  readonly history: History;
  readonly filters: HistoryFilters;
  readonly rows: readonly Summary[];
  /** The series that pass the filters by name, and that the threshold hides. */
  readonly steady: readonly Summary[];
  readonly runtimes: readonly RuntimeLine[];
  readonly faults: readonly Fault[];
}

/** The marker of an unsupported call is no cost, so no change is measured against it. */
export function costOf(level: Level | undefined, { id }: Measure): bigint | undefined {
  return level?.isDisabled ? undefined : level?.values?.[id];
}

function summaryOf(series: Series, measure: Measure, { revisions }: History): Summary {
  let [first, last]: (bigint | undefined)[] = [];
  let step: Summary["step"];
  let [drift, creep] = [1, 1];
  const steps: OwnStep[] = [];
  for (const level of series.levels) {
    const value = costOf(level, measure);
    if (value === undefined) continue;
    if (last !== undefined) {
      const percent = percentChange(last, value);
      if (Math.abs(percent) > Math.abs(step?.percent ?? 0)) step = { percent, level };
      const drifted = measure.id === "time" && last > 0n ? 1 + (level.drift ?? 0) / Number(last) : 1;
      const own = (1 + percent / 100) / drifted;
      drift *= drifted;
      steps.push({ factor: own, from: level.from });
      if (!isLarge(own)) creep *= own;
    }
    first ??= value;
    last = value;
  }
  const event = series.levels.findLast(
    ({ problem, causes }) => problem || causes.some(({ kind }) => kind === "disabled" || kind === "enabled"),
  );
  if (first === undefined || last === undefined) return { series, measure, event };
  const total = percentChange(first, last);
  const net = drift === 1 ? total : percentOf((1 + total / 100) / drift);
  // What a large step has taken back since is no creep.
  const remaining = Math.min(Math.max(net, 0), Math.max(Math.min(net, 0), percentOf(creep)));
  const stake = stakeOfMove(series, measure, { first, last, net, steps }, revisions);
  return { series, measure, first, last, total, net, creep: remaining, stake, event, step };
}

/** Rounded, or a function that only drifted would be left with a change of 1e-14%. */
function percentOf(factor: number): number {
  return Math.round((factor - 1) * 1e6) / 1e4 || 0;
}

const SORT_KEYS: Record<HistoryColumn, (row: Summary) => number | string | undefined> = {
  moved: ({ stake }) => stake,
  creep: ({ creep }) => creep,
  net: ({ net }) => net,
  total: ({ total }) => total,
  step: ({ step }) => step && Math.abs(step.percent),
  last: ({ last }) => (last === undefined ? undefined : Number(last)),
  runtime: ({ series }) => series.runtime,
  pallet: ({ series }) => series.pallet,
  extrinsic: ({ series }) => series.extrinsic,
};

function sorted(rows: readonly Summary[], { sort, isReversed }: HistoryFilters): Summary[] {
  const keyOf = SORT_KEYS[sort];
  return rows.toSorted((a, b) => {
    const [x, y] = [keyOf(a), keyOf(b)];
    if (x === y) return (b.net ?? 0) - (a.net ?? 0) || (a.series.key < b.series.key ? -1 : 1);
    if (x === undefined || y === undefined) return x === undefined ? 1 : -1;
    return (x < y === (typeof x === "string")) === Boolean(isReversed) ? 1 : -1;
  });
}

/** Under the unit `all`, a series is summed up in its format's first measure. Throws for an invalid regex. */
export function historyView(history: History, filters: HistoryFilters, matcher?: Matcher): HistoryView {
  const isNamed = nameTest(filters, matcher);
  const named = history.series.filter(isNamed);
  const rows = named.flatMap((series) => {
    const measure = FORMATS[series.format].measures.find(({ id }) => filters.unit === "all" || filters.unit === id);
    return measure ? summaryOf(series, measure, history) : [];
  });
  const hasMoved = ({ total = 0, net = 0, event, step }: Summary): boolean =>
    event !== undefined || Math.max(...[total, net, step?.percent ?? 0].map(Math.abs)) >= filters.threshold;
  const runtimes = new Set(named.map(({ runtime }) => runtime));
  return {
    history,
    filters,
    rows: sorted(rows.filter(hasMoved), filters),
    steady: rows.filter((row) => !hasMoved(row)),
    runtimes: history.runtimes.filter(({ runtime }) => runtimes.has(runtime)),
    faults: history.faults.filter(isNamed),
  };
}

/** If the filters leave several series of one call and nothing else: those with a number, what moved most first. */
export function chosenCall({ rows, steady, filters }: HistoryView): Summary[] | undefined {
  const all = [...rows, ...steady];
  const isSameCall = ({ series, measure }: Summary): boolean =>
    series.extrinsic === all[0]?.series.extrinsic && measure === all[0].measure;
  if (!all.every(isSameCall)) return undefined;
  const drawn = all.filter(({ last }) => last !== undefined);
  return drawn.length > 1 ? sorted(drawn, { ...filters, sort: "moved", isReversed: false }) : undefined;
}
