// The settings that the numbers depend on, in words. Every export states them.

import { type Comparison, hasWeights, type Pricing } from "../../compare/types.ts";
import { BLOCK_PRESETS, type BlockLimits } from "../../model/block-limits.ts";
import { DB_PRESETS, type DbWeights, sameDb } from "../../model/database.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Quantity } from "../../model/measures.ts";
import { formatSetting, formatValue, listOf } from "../../model/number-text.ts";
import { formatRange } from "../../model/ranges.ts";
import { describeBlindSpots } from "./blind-spots.ts";

const NAMED_RUNTIMES = 20;
const NO_SOURCE = " (the default, since no runtime's source was read)";

export function describeDb({ read, write }: DbWeights): string {
  return `${formatSetting(read, "picoseconds")} per read, ${formatSetting(write, "picoseconds")} per write`;
}

export function describeDbPair({ db }: Pricing): string {
  return sameDb(db.old, db.new) ? describeDb(db.new) : `${describeDb(db.old)} → ${describeDb(db.new)}`;
}

/** An extrinsic's limit is what is left after odd amounts, and its digits say nothing. */
function formatLimit(value: bigint, quantity: Quantity): string {
  const exact = formatSetting(value, quantity);
  return exact.length > 10 ? formatValue(value, quantity) : exact;
}

export function describeLimits({ time, proof }: BlockLimits): string {
  return `${formatLimit(time, "picoseconds")} and ${proof === null ? "no proof limit" : formatLimit(proof, "bytes")}`;
}

function runtimeNames(runtimes: readonly (readonly [string, Pricing])[], comparison: Comparison): string {
  const names = runtimes.map(([runtime]) => comparison.runtimes.get(runtime) || runtime || "the top folder");
  return listOf(names, NAMED_RUNTIMES);
}

function describeOwnLimits({ limits, limitsUnresolved, own }: Pricing): string {
  const { limits: known } = own.new ?? own.old ?? {};
  const pov = known && "pov" in known && limits.proof !== null ? known.pov : undefined;
  const remark = {
    assumed: " (the proof size assumed from `Cargo.lock`)",
    unknown: " (the proof size not known, so the default)",
    "": "",
  };
  return (limitsUnresolved ? "not known, so " : "") + describeLimits(limits) + remark[(!limitsUnresolved && pov) || ""];
}

/** As label and value. */
export function describeSettings(comparison: Comparison): [string, string][] {
  const { method, db, blockLimits, ranges } = comparison.options;
  const settings: [string, string][] = [["Method", method]];
  if (hasWeights(comparison)) {
    const each = (describe: (pricing: Pricing) => string): string => {
      const groups = [...groupBy(comparison.pricing, ([, pricing]) => describe(pricing))];
      return groups.map(([text, runtimes]) => `${text} for ${runtimeNames(runtimes, comparison)}`).join("; ");
    };
    const ownDb = each((pricing) => (pricing.dbUnresolved ? "not known, so the default" : describeDbPair(pricing)));
    const isReviewed = comparison.runtimePairs.length > 0;
    const standard =
      describeDb(typeof db === "string" ? DB_PRESETS.rocksdb : db) +
      (db === "standard" && isReviewed ? " (for findings, each runtime's own)" : "");
    const given = blockLimits === "runtime" ? BLOCK_PRESETS.default : blockLimits;
    const relays = [...comparison.pricing].filter(([, { isRelayChain }]) => isRelayChain && given.proof !== null);
    const exception =
      relays.length > 0 ? `; no proof limit for a relay chain (${runtimeNames(relays, comparison)})` : "";
    settings.push(
      [
        "Database weights",
        db === "runtime" && isReviewed
          ? `each runtime's own: ${ownDb}`
          : standard + (db === "runtime" ? NO_SOURCE : ""),
      ],
      [
        "Block limits",
        blockLimits === "runtime" && isReviewed
          ? `each runtime's own: ${each(describeOwnLimits)}`
          : describeLimits(given) + exception,
      ],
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
  const unknown = (what: string, reasonOf: (pricing: Pricing) => string | undefined): string[] => {
    const read = [...comparison.pricing].filter(
      ([, pricing]) => (pricing.own.new ?? pricing.own.old) && reasonOf(pricing),
    );
    return [...groupBy(read, ([, pricing]) => reasonOf(pricing))].map(
      ([reason, runtimes]) =>
        `The ${what} of ${runtimeNames(runtimes, comparison)} are not known, so the default stands in: ${reason}.`,
    );
  };
  return [
    ...describeBlindSpots(comparison),
    ...comparison.unreadableLockfiles.map(
      (path) => `\`${path}\` could not be read, so stale files were not looked for.`,
    ),
    ...comparison.idleRanges.map((name) => `A range is set for \`${name}\`, but no formula has that component.`),
    ...unknown("database weights", ({ dbUnresolved }) => dbUnresolved),
    ...unknown("block limits", ({ limitsUnresolved }) => limitsUnresolved),
  ];
}

export function settingsInOneLine(comparison: Comparison): string {
  const settings = describeSettings(comparison).map(([label, value]) => `${label}: ${value}.`);
  return [...settings, ...describeCaveats(comparison)].join(" ");
}
