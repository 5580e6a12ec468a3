import { listOf } from "../../../model/number-text.ts";
import { formatRange } from "../../../model/ranges.ts";
import type { Wording } from "./support/wording.ts";

export const componentUnused: Wording<"component-unused"> = {
  title: "Component unused",
  seen({ components }) {
    const ranges = components.map(({ name, range }) => `\`${name}\` in ${formatRange(range)}`);
    return `was benchmarked over ${listOf(ranges)}, and costs the same throughout`;
  },
  advice: "If the work does grow, the benchmark misses its worst case: check its setup.",
};
