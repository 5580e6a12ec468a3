import { formatShare } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";
import { describeAmounts } from "./support/worst-cases.ts";

export const componentLost: Wording<"component-lost"> = {
  title: "Component lost",
  verdict: "is now charged the same for any input size",
  seen({ component, measure, term, size, bottom }) {
    const added = `which added up to ${describeAmounts([term], measure)}`;
    if (!bottom) return `no longer depends on \`${component}\`, ${added}, ${formatShare(size)} of its worst case`;
    const [before, after] = [bottom.old, bottom.new].map((value) => describeAmounts([value], measure));
    return [
      `now costs ${after}${measure === "proof" ? " of proof" : ""} even at the smallest \`${component}\`, up from ${before}`,
      `the base took the part of \`${component}\`, ${added}`,
    ];
  },
  advice({ hasHeld, isRemoved, bottom }) {
    if (bottom)
      return "Small inputs now pay what only the largest did, so far fewer fit a block: check why the benchmark no longer finds the slope, and regenerate it.";
    if (hasHeld)
      return "Base and slope traded places in the fit and the worst case held, so only an input beyond the range pays too little.";
    return isRemoved
      ? "The function no longer takes that parameter, which is right if the work no longer grows with it."
      : "If the work still grows with it, large inputs pay too little: check that the benchmark still varies it.";
  },
};
