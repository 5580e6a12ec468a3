// The comparison for a link's settings. The last one is remembered, so that it can be worked out ahead of its render.

import { compareRevisions } from "../../compare/compare.ts";
import { type CompareOptions, type Comparison, DEFAULT_OPTIONS } from "../../compare/types.ts";
import { parseBlockLimits } from "../../model/block-limits.ts";
import { parseDbSetting } from "../../model/database.ts";
import { parseRanges } from "../../model/ranges.ts";
import type { RevisionPair } from "../../model/revision.ts";
import { studyOf } from "../../review/review.ts";
import type { Link } from "./link.ts";

export type Settings = Pick<Link, "method" | "db" | "blockLimits" | "ranges" | "followRenames">;

const LATEST = new WeakMap<RevisionPair, { key: string; comparison: Comparison }>();

export function settingsOf({ method, db, blockLimits, ranges, followRenames }: Settings): Settings {
  return { method, db, blockLimits, ranges, followRenames };
}

function optionsOf({ method, db, blockLimits, ranges, followRenames }: Settings): CompareOptions {
  return {
    method,
    followRenames,
    db: parseDbSetting(db) ?? DEFAULT_OPTIONS.db,
    blockLimits: parseBlockLimits(blockLimits) ?? DEFAULT_OPTIONS.blockLimits,
    ranges: parseRanges(ranges) ?? DEFAULT_OPTIONS.ranges,
  };
}

export function comparisonOf(pair: RevisionPair, settings: Settings): Comparison {
  const key = JSON.stringify(settingsOf(settings));
  const latest = LATEST.get(pair);
  if (latest?.key === key) return latest.comparison;
  const comparison = compareRevisions(pair, optionsOf(settings), latest?.comparison);
  LATEST.set(pair, { key, comparison });
  return comparison;
}

/** A timer would do, but a tab in the background gets one a second. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  }).finally(() => port1.close());
}

/** Does the work of the first render in tasks of its own, each short enough to keep the page responsive. */
export async function prepare(pair: RevisionPair, link: Link): Promise<void> {
  await nextTask();
  const comparison = comparisonOf(pair, link);
  await nextTask();
  studyOf(comparison);
  await nextTask();
}
