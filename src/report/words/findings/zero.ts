import type { Wording } from "./support/wording.ts";
import { becomes } from "./support/worst-cases.ts";

export const zero: Wording<"zero"> = {
  title: "Costs nothing",
  verdict: "is now free",
  seen(finding) {
    const values = finding.new?.values ?? {};
    const [mainMeasure] = Object.keys(values);
    const hasOtherCost = Object.values(values).some(Boolean);
    const wasZero = finding.old?.values[mainMeasure ?? ""] === 0n;
    const verb = wasZero ? "is" : becomes(finding, "is added as");
    return `${verb} zero${hasOtherCost ? ` in ${mainMeasure}` : ""}`;
  },
  advice: "Work that is free can be repeated without limit: measure it, or check that nothing can call it.",
};
