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
const LONGEST_EXACT_LIMIT = 10;

/** A runtime's folder, and the settings as they apply to it. */
type PricedRuntime = readonly [string, Pricing];

export function describeDb({ read, write }: DbWeights): string {
  return `${formatSetting(read, "picoseconds")} per read, ${formatSetting(write, "picoseconds")} per write`;
}

export function describeDbPair({ db }: Pricing): string {
  return sameDb(db.old, db.new) ? describeDb(db.new) : `${describeDb(db.old)} → ${describeDb(db.new)}`;
}

export function describeLimits({ time, proof }: BlockLimits): string {
  return `${formatLimit(time, "picoseconds")} and ${proof === null ? "no proof limit" : formatLimit(proof, "bytes")}`;
}

/** A round limit is given exactly. An extrinsic's limit is what remains after odd amounts, so it is rounded. */
function formatLimit(value: bigint, quantity: Quantity): string {
  const exact = formatSetting(value, quantity);
  return exact.length > LONGEST_EXACT_LIMIT ? formatValue(value, quantity) : exact;
}

/** As label and value. */
export function describeSettings(comparison: Comparison): [string, string][] {
  const settings: [string, string][] = [["Method", comparison.options.method]];
  if (hasWeights(comparison)) {
    settings.push(
      ["Database weights", describeDbSetting(comparison)],
      ["Block limits", describeLimitsSetting(comparison)],
    );
  }
  const ranges = describeRanges(comparison);
  if (ranges.length > 0) settings.push(["Ranges", ranges.join("; ")]);
  return settings;
}

/** What was not looked at, and what was asked for and could not be done. */
export function describeCaveats(comparison: Comparison): string[] {
  return [...describeBlindSpots(comparison), ...describeUnmetSettings(comparison)];
}

/** What the settings asked for and could not be done. */
export function describeUnmetSettings(comparison: Comparison): string[] {
  const unknown = (what: string, reasonOf: (pricing: Pricing) => string | undefined): string[] => {
    const wasRead = ({ own }: Pricing): boolean => own.new !== undefined || own.old !== undefined;
    const unresolved = [...comparison.pricing].filter(([, pricing]) => wasRead(pricing) && reasonOf(pricing));
    return [...groupBy(unresolved, ([, pricing]) => reasonOf(pricing))].map(
      ([reason, runtimes]) =>
        `The ${what} of ${listRuntimes(runtimes, comparison)} are not known, so the default stands in: ${reason}.`,
    );
  };
  return [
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

function describeDbSetting(comparison: Comparison): string {
  const { db } = comparison.options;
  if (typeof db !== "string") return describeDb(db);
  const standard = describeDb(DB_PRESETS.rocksdb);
  const hasReadRuntimes = comparison.runtimePairs.length > 0;
  if (db === "standard") return hasReadRuntimes ? `${standard} (for findings, each runtime's own)` : standard;
  if (!hasReadRuntimes) return `${standard} (the default, since no runtime's source was read)`;
  return eachRuntimesOwn(comparison, (pricing) =>
    pricing.dbUnresolved ? "not known, so the default" : describeDbPair(pricing),
  );
}

function describeLimitsSetting(comparison: Comparison): string {
  const { blockLimits } = comparison.options;
  if (blockLimits === "runtime" && comparison.runtimePairs.length > 0)
    return eachRuntimesOwn(comparison, describeOwnLimits);
  const limits = blockLimits === "runtime" ? BLOCK_PRESETS.default : blockLimits;
  const relays = [...comparison.pricing].filter(([, { isRelayChain }]) => isRelayChain);
  if (relays.length === 0 || limits.proof === null) return describeLimits(limits);
  return `${describeLimits(limits)}; no proof limit for a relay chain (${listRuntimes(relays, comparison)})`;
}

function describeOwnLimits({ limits, limitsUnresolved, own }: Pricing): string {
  const text = describeLimits(limits);
  if (limitsUnresolved) return `not known, so ${text}`;
  const fromSource = (own.new ?? own.old)?.limits;
  const pov = fromSource && "pov" in fromSource && limits.proof !== null ? fromSource.pov : undefined;
  if (pov === "assumed") return `${text} (the proof size assumed from \`Cargo.lock\`)`;
  return pov === "unknown" ? `${text} (the proof size not known, so the default)` : text;
}

/** Runtimes for which `describe` gives the same words are listed together. */
function eachRuntimesOwn(comparison: Comparison, describe: (pricing: Pricing) => string): string {
  const groups = groupBy(comparison.pricing, ([, pricing]) => describe(pricing));
  const texts = [...groups].map(([text, runtimes]) => `${text} for ${listRuntimes(runtimes, comparison)}`);
  return `each runtime's own: ${texts.join("; ")}`;
}

function listRuntimes(runtimes: readonly PricedRuntime[], comparison: Comparison): string {
  const names = runtimes.map(([folder]) => comparison.runtimes.get(folder) || folder || "the top folder");
  return listOf(names, NAMED_RUNTIMES);
}

/** The ranges that the reader chose, and those assumed by a format whose files never give any. */
function describeRanges({ options, rows }: Comparison): string[] {
  const chosen = [...options.ranges].map(([name, range]) => `\`${name}\` ${formatRange(range)}`);
  const assumed = rows
    .filter(({ format }) => format.assumedRange)
    .flatMap(({ spans }) => [...spans])
    .filter(([, span]) => span.origin === "assumed")
    .map(([name, span]) => `\`${name}\` ${formatRange(span)}, assumed`);
  return [...chosen, ...new Set(assumed)];
}
