// The reasons why one row moved. Rows with the same reason make a cause.

import type { Comparison, Row } from "../compare/types.ts";
import { againstThreshold, type JudgedRow } from "../compare/verdict.ts";
import { sameDb } from "../model/database.ts";
import { groupBy } from "../model/group-by.ts";
import { ZERO } from "../model/linear.ts";
import { groupDigits, listOf } from "../model/number-text.ts";
import { measureOf } from "../parse/formats.ts";
import { timeOf } from "./split.ts";
import { hasDoubled } from "./spotlights.ts";
import { stakeOf } from "./stake.ts";
import { storageChange } from "./storage.ts";
import { computeChange, isWithinSpread } from "./trends.ts";
import type { CauseKind, Trend } from "./types.ts";

export interface Reason {
  readonly id: string;
  readonly kind: CauseKind;
  /** For a storage item, its name. */
  readonly title: string;
  readonly stake: number;
  /** The reason that takes this one's place if no other row shares it. */
  readonly ifAlone?: Omit<Reason, "stake">;
}

/** Timing is noisy, where a change of storage is a change of code. */
const TIMING_DISCOUNT = 0.5;
/** A storage change this many times smaller than the change of compute time is not why the row moved. */
const DWARFED = 4n;
const INCIDENTAL_STAKE = 0.02;

/** No reason means that the row moved with its runtime's drift. */
export function createReasoner(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  threshold: number,
): (item: JudgedRow) => Reason[] {
  const presence = createPresenceReasoner(comparison);
  return (item) => {
    const { row } = item;
    if (row.change !== "changed") return [presence(row)];
    if (row.switched) {
      const title = row.switched === "disabled" ? "Now marked as unsupported" : "No longer marked as unsupported";
      return [{ id: row.switched, kind: "switched", title, stake: stakeOf(row) }];
    }
    return row.measures.time ? weightReasons(row, trends.get(row.runtime), threshold) : [repricing(item)];
  };
}

function createPresenceReasoner({ files, runtimes }: Comparison): (row: Row) => Reason {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const byRuntime = groupBy(files, ({ runtime }) => runtime);
  const wholeRuntimes = new Set(
    [...byRuntime].flatMap(([runtime, own]) =>
      own.length > 1 && (own.every((file) => file.new && !file.old) || own.every((file) => file.old && !file.new))
        ? [runtime]
        : [],
    ),
  );
  return (row) => {
    const kind = row.change === "added" ? "added" : "removed";
    const { words } = row.format;
    const reason = (id: string, title: string): Reason => ({ id: `${kind}:${id}`, kind, title, stake: stakeOf(row) });
    if (row.runtime && wholeRuntimes.has(row.runtime))
      return reason(`${row.runtime}/`, `The ${words.place} \`${runtimes.get(row.runtime)}\` was ${kind}`);
    if (!byPath.get(row.file)?.[kind === "added" ? "old" : "new"]?.format)
      return reason(row.pallet, `The ${words.file} \`${row.pallet}\` was ${kind}`);
    return reason(`${row.pallet}::`, `\`${row.pallet}\` ${kind === "added" ? "gains" : "loses"} ${words.row}s`);
  };
}

/** For formats without storage, where a number simply has another value. */
function repricing({ row, headline }: JudgedRow): Reason {
  const direction = (headline?.percent ?? 0) > 0 ? "more" : "less";
  const measure = measureOf(headline?.measure ?? "");
  return {
    id: `${measure.id}:${direction}:${row.pallet}`,
    kind: "price",
    title: `\`${row.pallet}\` charges ${direction} ${measure.label.toLowerCase()}`,
    stake: stakeOf(row),
  };
}

function weightReasons(row: Row, trend: Trend | undefined, threshold: number): Reason[] {
  const [before, after] = [timeOf(row, "old"), timeOf(row, "new")];
  const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
  const computeMove = magnitude((after?.compute ?? 0n) - (before?.compute ?? 0n));
  const storageMove = magnitude((after?.storage ?? 0n) - (before?.storage ?? 0n));
  const counts = (measure: string): boolean => {
    const change = row.measures[measure];
    return Boolean(change?.percent && againstThreshold(change, threshold) >= 0);
  };
  const isMostlyTiming = (counts("time") || hasDoubled(row)) && computeMove > DWARFED * storageMove;
  const ownStake = isMostlyTiming ? Math.max(INCIDENTAL_STAKE, stakeOf(row, ["proof"])) : stakeOf(row);

  const reasons = storageReasons(row, ownStake);
  if (reasons.length === 0 && counts("proof")) reasons.push(proofReason(row));
  const { db } = row.pricing;
  if (!sameDb(db.old, db.new) && storageMove > 0n) {
    reasons.push({ id: "database", kind: "price", title: "The database weights changed", stake: ownStake });
  }
  const percent = computeChange(row) ?? 0;
  const followsTrend = trend && isWithinSpread(trend, percent) && !hasDoubled(row);
  if (!followsTrend && (isMostlyTiming || reasons.length === 0)) reasons.push(timingReason(row, percent, trend));
  return reasons;
}

function storageReasons(row: Row, stake: number): Reason[] {
  const { items, accessesDiffer } = storageChange(row);
  const gainedOrLost = items.filter((item) => !item.old || !item.new);
  if (gainedOrLost.length > 0) {
    return gainedOrLost.map(({ name, old }) => ({
      id: `${old ? "lost" : "gained"}:${name}`,
      kind: "storage",
      title: name,
      stake: stake / Math.sqrt(gainedOrLost.length),
    }));
  }
  if (!accessesDiffer) return [];
  const title = listOf([...accessChanges(row, "read"), ...accessChanges(row, "write")]);
  return [{ id: `accesses:${title.replaceAll("`", "")}`, kind: "accesses", title, stake }];
}

/** Such as `2 more reads` and `1 fewer read per n`. */
function accessChanges(row: Row, access: "read" | "write"): string[] {
  const before = row.old?.function.cost[`${access}s`] ?? ZERO;
  const after = row.new?.function.cost[`${access}s`] ?? ZERO;
  const phrase = (delta: bigint, per: string): string[] => {
    const size = delta < 0n ? -delta : delta;
    return size === 0n
      ? []
      : [`${groupDigits(size)} ${delta > 0n ? "more" : "fewer"} ${access}${size === 1n ? "" : "s"}${per}`];
  };
  return [
    ...phrase(after.constant - before.constant, ""),
    ...[...row.spans.keys()].flatMap((name) =>
      phrase((after.slopes.get(name) ?? 0n) - (before.slopes.get(name) ?? 0n), ` per \`${name}\``),
    ),
  ];
}

function proofReason(row: Row): Reason {
  const size = (row.measures.proof?.percent ?? 0) > 0 ? "larger" : "smaller";
  return {
    id: `proof:${size}:${row.pallet}`,
    kind: "proof",
    title: `\`${row.pallet}\` has ${size} proofs for the same storage`,
    stake: stakeOf(row, ["proof"]),
  };
}

function timingReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  const stake = stakeOf(row, ["time"]) * (hasDoubled(row) ? 1 : TIMING_DISCOUNT);
  const departs = trend && !isWithinSpread(trend, percent);
  const pace = percent > (departs ? trend.median : 0) ? "slower" : "faster";
  if (!departs) {
    return { id: `${pace}:${row.pallet}`, kind: "timing", title: `\`${row.pallet}\` is ${pace}`, stake };
  }
  const lone = `Single extrinsics are ${pace} than their runtime's trend`;
  return {
    id: `${pace}-than-trend:${row.pallet}`,
    kind: "timing",
    title: `\`${row.pallet}\` is ${pace} than its runtime's trend`,
    stake,
    ifAlone: hasDoubled(row) ? undefined : { id: `${pace}-than-trend`, kind: "timing", title: lone },
  };
}
