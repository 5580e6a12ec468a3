// The settings that the numbers depend on, in words. Every export states them.

import { type Comparison, hasWeights, type Pricing } from "../compare/types.ts";
import type { BlockLimits } from "../model/block-limits.ts";
import { DB_PRESETS, type DbWeights, sameDb } from "../model/database.ts";
import { groupBy } from "../model/group-by.ts";
import { formatSetting, listOf } from "../model/number-text.ts";
import { formatRange } from "../model/ranges.ts";
import { describeBlindSpots } from "./blind-spots.ts";

const NAMED_RUNTIMES = 20;

export function describeDb({ read, write }: DbWeights): string {
  return `${formatSetting(read, "picoseconds")} per read, ${formatSetting(write, "picoseconds")} per write`;
}

export function describeDbPair({ db }: Pricing): string {
  return sameDb(db.old, db.new) ? describeDb(db.new) : `${describeDb(db.old)} → ${describeDb(db.new)}`;
}

export function describeLimits({ time, proof }: BlockLimits): string {
  return `${formatSetting(time, "picoseconds")} and ${proof === null ? "no proof limit" : formatSetting(proof, "bytes")}`;
}

function namesOf(runtimes: readonly (readonly [string, Pricing])[], comparison: Comparison): string {
  const names = runtimes.map(([runtime]) => comparison.runtimes.get(runtime) || runtime || "the top folder");
  return listOf(names, NAMED_RUNTIMES);
}

/** As label and value. */
export function describeSettings(comparison: Comparison): [string, string][] {
  const { method, db, blockLimits, ranges } = comparison.options;
  const settings: [string, string][] = [["Method", method]];
  if (hasWeights(comparison)) {
    const own = [
      ...groupBy(comparison.pricing, ([, each]) =>
        each.dbUnresolved ? "not known, so the default" : describeDbPair(each),
      ),
    ];
    const perRuntime = own.map(([text, runtimes]) => `${text} for ${namesOf(runtimes, comparison)}`).join("; ");
    const relays = [...comparison.pricing].filter(([, { isRelayChain }]) => isRelayChain && blockLimits.proof !== null);
    const exception = relays.length > 0 ? `; no proof limit for a relay chain (${namesOf(relays, comparison)})` : "";
    settings.push(
      ["Database weights", db === "runtime" ? `each runtime's own: ${perRuntime}` : describeDb(db)],
      ["Block limits", describeLimits(blockLimits) + exception],
    );
  }
  const assumed = new Set<string>();
  for (const { spans, format } of comparison.rows) {
    if (!format.assumedRange) continue;
    for (const [name, span] of spans)
      if (span.origin === "assumed") assumed.add(`\`${name}\` ${formatRange(span)}, assumed`);
  }
  const chosen = [...ranges].map(([name, range]) => `\`${name}\` ${formatRange(range)}`);
  if (chosen.length + assumed.size > 0) settings.push(["Ranges", [...chosen, ...assumed].join("; ")]);
  return settings;
}

/** What no row shows, and what was asked for and could not be done. */
export function describeCaveats(comparison: Comparison): string[] {
  const unresolved = [...comparison.pricing].filter(([, { dbUnresolved }]) => dbUnresolved);
  return [
    ...describeBlindSpots(comparison),
    ...comparison.caveats,
    ...unresolved.map(
      (entry) =>
        `The database weights of ${namesOf([entry], comparison)} are not known: ${entry[1].dbUnresolved}. The default is used (${describeDb(DB_PRESETS.rocksdb)}).`,
    ),
  ];
}

export function settingsInOneLine(comparison: Comparison): string {
  const settings = describeSettings(comparison).map(([label, value]) => `${label}: ${value}.`);
  return [...settings, ...describeCaveats(comparison)].join(" ");
}
