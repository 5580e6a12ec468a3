import { formatShare } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";
import { describeAmounts } from "./support/worst-cases.ts";

export const componentLost: Wording<"component-lost"> = {
  title: "Component lost",
  verdict: "lost a component",
  seen: ({ component, measure, term, size }) =>
    `no longer depends on \`${component}\`, which added up to ${describeAmounts([term], measure)}, ${formatShare(size)} of its worst case`,
  advice: ({ hasHeld }) =>
    hasHeld
      ? "Base and slope traded places in the fit and the worst case held, so only an input beyond the range pays too little."
      : "If the work still grows with it, large inputs pay too little: check that the benchmark still varies it.",
};
