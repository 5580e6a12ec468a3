// The reasons why one row moved.

import { editedSources } from "../../compare/call-folding.ts";
import { type Comparison, isInstruction, type Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import type { Call } from "../../model/call.ts";
import { sameDb } from "../../model/database.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { asParsed } from "../../model/weight-file.ts";
import { wholeRuntimes } from "../findings/support/runs.ts";
import { stakeOf } from "../rows/stake.ts";
import type { StorageOf } from "../rows/storage.ts";
import type { Trend } from "./trends.ts";
import type { Reason } from "./types.ts";
import { weightReasons } from "./weight-reasons.ts";

/** The function that it gives returns no reason for a row that only moved with its runtime's drift. */
export function createReasoner(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  storageOf: StorageOf,
  threshold: number,
): (item: JudgedRow) => Reason[] {
  const oneSidedRuntimes = runtimesAddedOrRemoved(comparison);
  return (item) => {
    const { row } = item;
    if (row.change !== "changed") return [addedOrRemovedReason(row, oneSidedRuntimes)];
    if (row.switched) return [{ id: row.switched, why: { kind: "switched" }, stake: stakeOf(row), measures: [] }];
    if (row.source.switchingPallet) return [rewiredReason(row)];
    if (row.call?.old && row.call.new) return [callReason(row, row.call.old, row.call.new)];
    if (isInstruction(row)) return [instructionReason(row)];
    if (!row.measures.time) return [priceReason(item)];
    return weightReasons(row, storageOf(row), trends.get(row.runtime), threshold);
  };
}

/** A runtime of one file is left out, since naming that file says more. Pallets' own files are no runtime. */
function runtimesAddedOrRemoved({ files }: Comparison): Set<string> {
  const runtimes = [...wholeRuntimes(files, "old"), ...wholeRuntimes(files, "new")];
  return new Set(
    runtimes
      .filter(([runtime, own]) => runtime !== "" && runtime !== PALLETS_OWN && own.length > 1)
      .map(([runtime]) => runtime),
  );
}

/** The reason is the largest thing that came or went with the row: its runtime, its file, or just the function. */
function addedOrRemovedReason(row: Row, oneSidedRuntimes: ReadonlySet<string>): Reason {
  const kind = row.change === "added" ? "added" : "removed";
  const reason = (whole: "place" | "file" | "row", name: string): Reason => ({
    id: `${kind}:${name}`,
    why: { kind, whole },
    stake: stakeOf(row),
    measures: [row.format.measures[0].id],
  });
  if (oneSidedRuntimes.has(row.runtime)) return reason("place", `${row.runtime}/`);
  if (row.call) return reason("row", `${row.pallet}::`);
  const isFileOnOtherSide = asParsed(row.source[kind === "added" ? "old" : "new"]) !== undefined;
  return isFileOnOtherSide ? reason("row", `${row.pallet}::`) : reason("file", row.pallet);
}

function rewiredReason(row: Row): Reason {
  return {
    id: `rewired:${row.source.switchingPallet}`,
    why: { kind: "rewired" },
    stake: stakeOf(row),
    measures: ["time", "proof"],
  };
}

function callReason(row: Row, old: Call, next: Call): Reason {
  const hasNewAnnotation = old.code !== next.code;
  const edited = hasNewAnnotation ? [] : editedSources(old, next);
  const effect = { stake: stakeOf(row), measures: ["time", "proof"].filter((id) => row.measures[id]?.percent) };
  if (!hasNewAnnotation && edited.length === 0 && !sameDb(row.pricing.db.old, row.pricing.db.new)) {
    const isRise = (row.measures.time?.percent ?? 0) > 0;
    return { id: "database", why: { kind: "price", isRise, measure: "time" }, ...effect };
  }
  const cause = hasNewAnnotation ? "annotation" : edited.join() || "benchmark";
  return { id: `call:${row.pallet}:${cause}`, why: { kind: "call", hasNewAnnotation, edited }, ...effect };
}

function instructionReason(row: Row): Reason {
  return {
    id: `instruction:${row.extrinsic}`,
    why: { kind: "instruction" },
    stake: stakeOf(row),
    measures: ["time", "proof"],
  };
}

/** For formats without storage, where a number simply has another value. */
function priceReason({ row, headline }: JudgedRow): Reason {
  const measure = headline?.measure ?? "";
  const isRise = (headline?.percent ?? 0) > 0;
  return {
    id: `${measure}:${isRise ? "more" : "less"}:${row.pallet}`,
    why: { kind: "price", isRise, measure },
    stake: stakeOf(row),
    measures: [measure],
  };
}
