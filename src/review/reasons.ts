// The reasons why one row moved. Rows with the same reason make a cause.

import type { Comparison, Row } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import { groupBy } from "../model/group-by.ts";
import { measureOf } from "../parse/formats.ts";
import { stakeOf } from "./stake.ts";
import type { Reason, Trend } from "./types.ts";
import { weightReasons } from "./weight-reasons.ts";

/** No reason means that the row moved with its runtime's drift. */
export function createReasoner(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  threshold: number,
): (item: JudgedRow) => Reason[] {
  const presence = createPresenceReasoner(comparison);
  return (item) => {
    const { row } = item;
    if (row.change !== "changed") return [presence(row)];
    if (row.switched) {
      const title = row.switched === "disabled" ? "Now marked as unsupported" : "No longer marked as unsupported";
      return [{ id: row.switched, kind: "switched", title, stake: stakeOf(row), measures: [] }];
    }
    return row.measures.time ? weightReasons(row, trends.get(row.runtime), threshold) : [repricing(item)];
  };
}

function createPresenceReasoner({ files, runtimes }: Comparison): (row: Row) => Reason {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const byRuntime = groupBy(files, ({ runtime }) => runtime);
  const wholeRuntimes = new Set(
    [...byRuntime].flatMap(([runtime, own]) =>
      own.length > 1 && (own.every((file) => file.new && !file.old) || own.every((file) => file.old && !file.new))
        ? [runtime]
        : [],
    ),
  );
  return (row) => {
    const kind = row.change === "added" ? "added" : "removed";
    const { words } = row.format;
    const reason = (id: string, title: string): Reason => ({
      id: `${kind}:${id}`,
      kind,
      title,
      stake: stakeOf(row),
      measures: [row.format.measures[0].id],
    });
    if (row.runtime && wholeRuntimes.has(row.runtime))
      return reason(`${row.runtime}/`, `The ${words.place} \`${runtimes.get(row.runtime)}\` was ${kind}`);
    if (!byPath.get(row.file)?.[kind === "added" ? "old" : "new"]?.format)
      return reason(row.pallet, `The ${words.file} \`${row.pallet}\` was ${kind}`);
    return reason(`${row.pallet}::`, `\`${row.pallet}\` ${kind === "added" ? "gains" : "loses"} ${words.row}s`);
  };
}

/** For formats without storage, where a number simply has another value. */
function repricing({ row, headline }: JudgedRow): Reason {
  const direction = (headline?.percent ?? 0) > 0 ? "more" : "less";
  const measure = measureOf(headline?.measure ?? "");
  return {
    id: `${measure.id}:${direction}:${row.pallet}`,
    kind: "price",
    title: `\`${row.pallet}\` charges ${direction} ${measure.label.toLowerCase()}`,
    stake: stakeOf(row),
    measures: [measure.id],
  };
}
