import type { Wording } from "./support/wording.ts";

export const notInBenchmarks: Wording<"not-in-benchmarks"> = {
  title: "Missing from the benchmarks",
  seen: () => "is used, but `define_benchmarks!` does not list its pallet, so no run will renew it",
};
