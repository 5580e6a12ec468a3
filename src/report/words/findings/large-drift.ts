import { describeSample, describeTrend } from "../drift.ts";
import type { Wording } from "./support/wording.ts";

export const largeDrift: Wording<"large-drift"> = {
  title: "Large drift",
  verdict: ({ trend }) => `is much ${trend.median > 0 ? "slower" : "faster"} throughout`,
  seen: ({ trend, hasNewMachine }) =>
    `is ${describeTrend(trend)} throughout, over ${describeSample(trend)}${hasNewMachine ? ", on another CPU" : ""}`,
  advice: "Code seldom changes everything at once: check the machine, its load and the build, and rerun.",
};
