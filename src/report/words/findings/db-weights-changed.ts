import { formatMove, formatPercent, listOf, plural } from "../../../model/number-text.ts";
import { describeUnreadSetting } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

export const dbWeightsChanged: Wording<"db-weights-changed"> = {
  title: "Price of storage changed",
  verdict: (finding) => ("db" in finding ? "changed the price of storage" : "may price storage differently"),
  seen(finding) {
    if (!("db" in finding)) return describeUnreadSetting("DbWeight", finding);
    const { db, moves } = finding;
    const prices = (["read", "write"] as const)
      .filter((access) => db.old[access] !== db.new[access])
      .map((access) => `a ${access} ${formatMove([db.old[access], db.new[access]], "picoseconds")}`);
    const change = `changes what storage costs: ${listOf(prices)}`;
    if (moves.length === 0) return change;
    return [change, `that alone moves ${plural(moves.length, "call")} by ${describeSpan(moves)}`];
  },
};

/** Such as `-50% to -25%`, or `up to -60%` if some calls hardly move. `percents` are in ascending order. */
function describeSpan(percents: readonly number[]): string {
  const ends = [percents[0] ?? 0, percents.at(-1) ?? 0];
  const [smaller = 0, larger = 0] = ends.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  if (percents.length > 1 && Math.abs(smaller) < 1) return `up to ${formatPercent(larger)}`;
  return [...new Set(ends.map(formatPercent))].join(" to ");
}
