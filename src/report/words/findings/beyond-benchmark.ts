import { groupDigits } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";

export const beyondBenchmark: Wording<"beyond-benchmark"> = {
  title: "Beyond its benchmark",
  verdict: "can take larger inputs than were benchmarked",
  seen({ argument: { name, parameter, most, benchmarked }, places }) {
    const where = name === places[0]?.extrinsic ? "" : ` of \`${name}()\``;
    return `allows \`${parameter}\`${where} up to ${groupDigits(most)}, and was measured to ${groupDigits(benchmarked.max)}`;
  },
  advice: "Its charge beyond that is extrapolated. Benchmark it up to the bound, or lower the bound.",
};
