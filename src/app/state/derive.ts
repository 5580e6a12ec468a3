// The comparison for a link's settings. Each method's is remembered, so that it can be worked out ahead of its render.

import { compareRevisions } from "../../compare/compare.ts";
import { type CompareOptions, type Comparison, DEFAULT_OPTIONS, METHODS, type Method } from "../../compare/types.ts";
import { parseBlockLimits } from "../../model/block-limits.ts";
import { parseDbSetting } from "../../model/database.ts";
import { parseRanges } from "../../model/ranges.ts";
import type { RevisionPair } from "../../model/revision.ts";
import { studyOf } from "../../review/review.ts";
import type { Link } from "./link.ts";

export type Settings = Pick<Link, "method" | "db" | "blockLimits" | "ranges" | "followRenames">;

/** `key` stands for the settings other than the method. */
const LATEST = new WeakMap<RevisionPair, { key: string; byMethod: Map<Method, Comparison> }>();
/** Long enough for the table and the charts to be drawn first. */
const PAUSE_MS = 150;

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
  const key = JSON.stringify({ ...settingsOf(settings), method: undefined });
  const latest = LATEST.get(pair);
  const byMethod = latest?.key === key ? latest.byMethod : new Map<Method, Comparison>();
  const [earlier] = latest?.byMethod.values() ?? [];
  const comparison = byMethod.get(settings.method) ?? compareRevisions(pair, optionsOf(settings), earlier);
  LATEST.set(pair, { key, byMethod: byMethod.set(settings.method, comparison) });
  return comparison;
}

/** Works out the other methods, one a task, so that choosing one only has to draw it. Returns a way to stop. */
export function prepareMethods(pair: RevisionPair, settings: Settings): () => void {
  const timers = METHODS.map((method, index) =>
    setTimeout(() => comparisonOf(pair, { ...settings, method }), (index + 3) * PAUSE_MS),
  );
  return () => timers.forEach(clearTimeout);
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
