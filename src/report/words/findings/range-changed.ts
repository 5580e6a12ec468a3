import { listOf } from "../../../model/number-text.ts";
import { formatRange } from "../../../model/ranges.ts";
import type { Wording } from "./support/wording.ts";
import { describeWorst } from "./support/worst-cases.ts";

export const rangeChanged: Wording<"range-changed"> = {
  title: "Range changed",
  verdict: "is now benchmarked over a much smaller range",
  seen({ moves, old, new: next }) {
    const moved = moves.map(({ name, ranges }) => `\`${name}\` from ${ranges.map(formatRange).join(" to ")}`);
    return `has a worst case of ${describeWorst(old, next)} on each side's own range, having moved ${listOf(moved)}`;
  },
  advice: "A weight holds only where it was measured: check that the range covers what the runtime allows.",
};
