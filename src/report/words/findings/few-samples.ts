import { plural } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";

export const fewSamples: Wording<"few-samples"> = {
  title: "Few samples",
  verdict: "was benchmarked with too few samples",
  seen: ({ header: { steps, repeat } }) =>
    `was generated with ${plural(Number(steps), "step")}${repeat ? ` and ${plural(Number(repeat), "repeat")}` : ""}`,
  advice: "So few samples give a noisy fit: rerun with the usual 50 steps and 20 repeats.",
};
