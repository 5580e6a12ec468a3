// Applies the database weights and the block limits to each runtime.

import { BLOCK_PRESETS, type BlockLimits, usualExtrinsicLimits } from "../model/block-limits.ts";
import { DB_PRESETS, sameDb } from "../model/database.ts";
import { groupBy } from "../model/group-by.ts";
import { SIDES, type Side } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { Setting } from "../runtime/snapshot.ts";
import type { MatchedFile } from "./file-pair.ts";
import type { Match } from "./match.ts";
import type { Limits, Pricing, Row, RowSide, RuntimePair, SnapshotPair } from "./types.ts";

const NOT_READ = "its source was not found";

/** One for each way in which the runtimes that use the file charge it. The one with the shortest block is first. */
export function pricingsOf(
  file: MatchedFile,
  { input, runtimePairs }: Pick<Match, "input" | "runtimePairs">,
  options: CompareOptions,
): [Pricing, ...Pricing[]] {
  const { old, new: next } = file.sides;
  const pricingIn = (folder: string): Pricing => {
    const oldFolder = runtimePairs.find((pair) => pair.folder === folder)?.oldFolder ?? folder;
    const own = { old: input.old?.runtimes?.get(oldFolder), new: input.new?.runtimes?.get(folder) };
    const wasCharged = next.users?.length ? old.users?.includes(oldFolder) : old.usage?.use !== "unused";
    const isNewlyCharged = old !== next && !wasCharged && next.usage?.use !== "unused";
    return { runtimes: [folder], isNewlyCharged, ...pricesAndLimits(own, file.folder, input, options) };
  };
  const [only = next.runtime, another] = next.users ?? [];
  if (another === undefined) return [pricingIn(only)];
  const all = (next.users ?? []).map(pricingIn).sort((a, b) => Number(a.limits.time - b.limits.time));
  const [first = pricingIn(only), ...others] = [...groupBy(all, essenceOf).values()].flatMap((alike) =>
    alike.slice(0, 1).map((pricing) => ({ ...pricing, runtimes: alike.flatMap(({ runtimes }) => runtimes) })),
  );
  return [first, ...others];
}

export function pricingOfRuntime(
  { folder, old, new: next }: RuntimePair,
  input: SnapshotPair,
  options: CompareOptions,
): Pricing {
  return { runtimes: [folder], isNewlyCharged: false, ...pricesAndLimits({ old, new: next }, folder, input, options) };
}

/** A call is always priced as its runtime prices it, if that is known. */
export function pricingOfCalls(runtime: RuntimePair, input: SnapshotPair, options: CompareOptions): Pricing {
  const own = pricingOfRuntime(runtime, input, { ...options, db: "runtime" });
  return own.dbUnresolved ? pricingOfRuntime(runtime, input, options) : own;
}

function essenceOf({ db, limitsBySide, isNewlyCharged, isRelayChain }: Pricing): string {
  const figures = SIDES.flatMap((side) => {
    const { block, extrinsic } = limitsBySide[side];
    return [db[side].read, db[side].write, block.time, block.proof, extrinsic.time, extrinsic.proof];
  });
  return [isNewlyCharged, isRelayChain, ...figures].join();
}

/** Whether the old side had the function, and the runtime did not charge it: neither its file, nor its type there. */
export function isNewlyCharged({ old, new: next, pricing }: Row): boolean {
  if (!old || !next) return false;
  const wiredTypes = ({ path }: RowSide, side: Side): (string | undefined)[] =>
    (pricing.own[side]?.wirings ?? [])
      .filter(({ weights }) => weights?.file === path)
      .map(({ weights }) => weights?.owner);
  const [before, after] = [wiredTypes(old, "old"), wiredTypes(next, "new")];
  // A generator writes each function for `()` too, and then only its twin has a row.
  const wasPassedOver = before.length > 0 && !before.includes(old.function.owner) && !before.includes("()");
  return pricing.isNewlyCharged || (wasPassedOver && after.includes(next.function.owner));
}

function pricesAndLimits(
  own: Pricing["own"],
  folder: string,
  input: SnapshotPair,
  { db, blockLimits }: CompareOptions,
): Omit<Pricing, "runtimes" | "isNewlyCharged"> {
  const isRelayChain = !(own.new ?? own.old)?.isParachain && SIDES.some((side) => input[side]?.relayChains.has(folder));
  const standard = db === "standard" || db === "runtime" ? DB_PRESETS.rocksdb : db;
  const given = blockLimits === "runtime" ? BLOCK_PRESETS.default : blockLimits;
  const block = isRelayChain ? { time: given.time, proof: null } : given;
  const ownDb = onBothSides(own.old?.db, own.new?.db);
  // A call is judged by the new side's limits, so those count even if the old side's are not known.
  const isOldKnown = own.old && ("block" in own.old.limits || !own.new);
  const ownLimits = onBothSides(isOldKnown ? own.old?.limits : undefined, own.new?.limits);
  const limitsOn = (side: Side): Limits => {
    const known = blockLimits === "runtime" && typeof ownLimits !== "string" ? ownLimits[side] : undefined;
    const withProof = (limits: BlockLimits, usual: BlockLimits): BlockLimits =>
      known?.pov === "unknown" ? { ...limits, proof: usual.proof } : limits;
    const whole = withProof(known?.block ?? block, block);
    return {
      block: whole,
      extrinsic: withProof(known?.extrinsic ?? usualExtrinsicLimits(whole), usualExtrinsicLimits(whole)),
    };
  };
  const limitsBySide = { old: limitsOn("old"), new: limitsOn("new") };
  return {
    db: db === "runtime" && typeof ownDb !== "string" ? asOneIfEqual(ownDb) : { old: standard, new: standard },
    dbUnresolved: db === "runtime" && typeof ownDb === "string" ? ownDb : undefined,
    limits: limitsBySide.new.block,
    limitsBySide,
    limitsUnresolved: blockLimits === "runtime" && typeof ownLimits === "string" ? ownLimits : undefined,
    isRelayChain,
    own,
  };
}

/** A function that both sides share is evaluated only once if their prices are one object. */
function asOneIfEqual(db: Pricing["db"]): Pricing["db"] {
  return sameDb(db.old, db.new) ? { old: db.new, new: db.new } : db;
}

/** The values, or why they are not known. The default on one side alone would show as a change in every row. */
function onBothSides<T extends object>(
  before: Setting<T> | undefined,
  after: Setting<T> | undefined,
): Record<Side, T> | string {
  const [old, next] = [before ?? after, after ?? before];
  if (!old || !next) return NOT_READ;
  return "unresolved" in next
    ? next.unresolved
    : "unresolved" in old
      ? `on the old side, ${old.unresolved}`
      : { old, new: next };
}

export interface BlockShare {
  /** 1 is a whole block. */
  readonly share: number;
  readonly measure: "time" | "proof";
}

/** The larger of the row's shares of a block, at the point compared: on the new side, unless it was removed. */
export function blockShare({ measures: { time, proof }, pricing: { limits } }: Row): BlockShare | undefined {
  if (!time || !proof) return undefined;
  const ofTime = Number(time.new ?? time.old) / Number(limits.time);
  const ofProof = limits.proof === null ? 0 : Number(proof.new ?? proof.old) / Number(limits.proof);
  return ofProof > ofTime ? { share: ofProof, measure: "proof" } : { share: ofTime, measure: "time" };
}

/** From this share on, few such calls fit in a block. */
export const LARGE_SHARE = 0.1;
