// Applies the database weights and the block limits to each runtime.

import { BLOCK_PRESETS, type BlockLimits, usualExtrinsicLimits } from "../model/block-limits.ts";
import { DB_PRESETS, sameDb } from "../model/database.ts";
import { SIDES, type Side } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { Runtime, Setting, Snapshot, SnapshotFile } from "../runtime/snapshot.ts";
import type { MatchedFile } from "./match.ts";
import type { Limits, Pricing, Row, SnapshotPair } from "./types.ts";

const NOT_READ = "its source was not found";

export function pricingOf(file: MatchedFile, input: SnapshotPair, { db, blockLimits }: CompareOptions): Pricing {
  const own = { old: runtimeOf(file.sides.old, input.old), new: runtimeOf(file.sides.new, input.new) };
  const isRelayChain =
    !(own.new ?? own.old)?.isParachain && SIDES.some((side) => input[side]?.relayChains.has(file.folder));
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

/** A file that is no runtime's own is priced by those that use it, if they agree. */
function runtimeOf(file: SnapshotFile | undefined, snapshot: Snapshot | null): Runtime | undefined {
  const all = (file?.users ?? [file?.runtime]).flatMap((folder) =>
    folder === undefined ? [] : (snapshot?.runtimes?.get(folder) ?? []),
  );
  const pricesOf = ({ db }: Runtime): string => ("read" in db ? `${db.read} ${db.write}` : "");
  const timeOf = ({ limits }: Runtime): number => ("block" in limits ? Number(limits.block.time) : Number.MAX_VALUE);
  const [tightest] = all.toSorted((a, b) => timeOf(a) - timeOf(b));
  if (!tightest || new Set(all.map(pricesOf)).size === 1) return tightest;
  return { ...tightest, db: { unresolved: "several runtimes use it, at different prices", sources: [] } };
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
