// The reasons why one row moved. Rows with the same reason make a cause.

import { type Comparison, isInstruction, type Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { asParsed } from "../../model/weight-file.ts";
import { wholeRuntimes } from "../findings/support/runs.ts";
import { stakeOf } from "../rows/stake.ts";
import type { StorageOf } from "../rows/storage.ts";
import type { Reason } from "../types.ts";
import type { Trend } from "./trends.ts";
import { weightReasons } from "./weight-reasons.ts";

/** No reason means that the row moved with its runtime's drift. */
export function createReasoner(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  storageChange: StorageOf,
  threshold: number,
): (item: JudgedRow) => Reason[] {
  const presence = createPresenceReasoner(comparison);
  return (item) => {
    const { row } = item;
    if (row.change !== "changed") return [presence(row)];
    if (row.switched) return [{ id: row.switched, why: { kind: "switched" }, stake: stakeOf(row), measures: [] }];
    if (isInstruction(row))
      return [
        {
          id: `instruction:${row.extrinsic}`,
          why: { kind: "instruction" },
          stake: stakeOf(row),
          measures: ["time", "proof"],
        },
      ];
    return row.measures.time
      ? weightReasons(row, storageChange(row), trends.get(row.runtime), threshold)
      : [repricing(item)];
  };
}

function createPresenceReasoner({ files }: Comparison): (row: Row) => Reason {
  const cameOrWent = [...wholeRuntimes(files, "old"), ...wholeRuntimes(files, "new")];
  const wholePlaces = new Set(
    cameOrWent.flatMap(([runtime, own]) => (runtime !== "" && own.length > 1 ? [runtime] : [])),
  );
  return (row) => {
    const kind = row.change === "added" ? "added" : "removed";
    const whole = wholePlaces.has(row.runtime)
      ? "place"
      : asParsed(row.source[kind === "added" ? "old" : "new"])
        ? "row"
        : "file";
    const id = { place: `${row.runtime}/`, file: row.pallet, row: `${row.pallet}::` }[whole];
    return { id: `${kind}:${id}`, why: { kind, whole }, stake: stakeOf(row), measures: [row.format.measures[0].id] };
  };
}

/** For formats without storage, where a number simply has another value. */
function repricing({ row, headline }: JudgedRow): Reason {
  const { percent = 0, measure = "" } = headline ?? {};
  return {
    id: `${measure}:${percent > 0 ? "more" : "less"}:${row.pallet}`,
    why: { kind: "price", isRise: percent > 0, measure },
    stake: stakeOf(row),
    measures: [measure],
  };
}
