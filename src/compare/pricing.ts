// Applies the database weights and the block limits to each runtime.

import { marksRelayChain } from "../model/block-limits.ts";
import { DB_PRESETS } from "../model/database.ts";
import { locate } from "../model/location.ts";
import type { RevisionPair } from "../model/revision.ts";
import type { MatchedFile } from "./match.ts";
import type { CompareOptions, Pricing, Row } from "./types.ts";

export function createPricer(
  input: RevisionPair,
  files: readonly MatchedFile[],
  { db, blockLimits }: CompareOptions,
): (file: MatchedFile) => Pricing {
  const marks = files
    .map(({ path }) => path)
    .concat(input.relayMarks ?? [])
    .filter(marksRelayChain);
  const relayChains = new Set(marks.map((path) => locate(path).runtime));
  const known = new Map<string, Pricing>();
  return ({ runtime, oldPath }) => {
    const oldRuntime = oldPath ? locate(oldPath).runtime : runtime;
    const key = `${oldRuntime}\0${runtime}`;
    const isRelayChain = relayChains.has(runtime);
    const pricing = known.get(key) ?? {
      ...(db === "runtime" ? ownDb(input, oldRuntime, runtime) : { db: { old: db, new: db } }),
      limits: isRelayChain ? { time: blockLimits.time, proof: null } : blockLimits,
      isRelayChain,
    };
    known.set(key, pricing);
    return pricing;
  };
}

function ownDb(input: RevisionPair, oldRuntime: string, runtime: string): Pick<Pricing, "db" | "dbUnresolved"> {
  const [before, after] = [input.old?.ownDb?.get(oldRuntime), input.new?.ownDb?.get(runtime)];
  const [old, next] = [before ?? after, after ?? before];
  if (old && next && "read" in old && "read" in next) return { db: { old, new: next } };
  // The default on one side alone would show as a change in every row.
  const [dbUnresolved = "its source was not read"] = [next, old].flatMap((own) =>
    own && "unresolved" in own ? [own.unresolved] : [],
  );
  return { db: { old: DB_PRESETS.rocksdb, new: DB_PRESETS.rocksdb }, dbUnresolved };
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
