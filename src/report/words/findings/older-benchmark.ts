import type { Wording } from "./support/wording.ts";

export const olderBenchmark: Wording<"older-benchmark"> = {
  title: "Older benchmark",
  verdict: "went back to older benchmarks",
  seen: ({ oldDate, newDate }) => `goes back from a run of ${oldDate} to one of ${newDate}`,
  advice: ({ isEveryFile }) =>
    isEveryFile
      ? "Unless this is a revert, the refs are swapped or a bad merge brought old weights back: check which side is which."
      : "Other files move forward, so a bad merge is likelier than swapped refs: restore the newer weights, or rerun.",
};
