// The runtime lets a call pass more to a weight function than was benchmarked, so its charge there is extrapolated.

import type { BoundedArgument, Call } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { locate } from "../../model/location.ts";
import { aboutCall, currentCalls } from "./support/calls.ts";
import { sameSource } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

export const beyondBenchmark: Rule<{ readonly argument: BoundedArgument }> = {
  reads: "files",
  detect: (evidence) =>
    currentCalls(evidence).flatMap((call) =>
      argumentsBeyond(call.new).map((argument) => {
        const before = argumentsBeyond(call.old).find(({ name }) => name === argument.name);
        const isExisting = before !== undefined && excessOf(argument) < 1.1 * excessOf(before);
        return { severity: "warning", size: excessOf(argument), isExisting, argument, ...aboutCall(call) };
      }),
    ),
  // One run of the pallet's benchmarks mends them all.
  mergeBy: sameSource,
  releasedMergeBy: ({ argument: { file = "", name } }) => `${locate(file).pallet}::${name}`,
  fingerprintPart: ({ argument }) => argument.name,
  substance: ({ argument }) => [argument.most, argument.benchmarked.max],
  passesFilters: "by-file",
};

/** For each function, the argument that lies furthest beyond its range, if that is by over a tenth. */
function argumentsBeyond(call: Call | undefined): BoundedArgument[] {
  const beyond = (call?.charge?.boundedArguments ?? []).filter(
    ({ most, benchmarked }) => 10n * most > 11n * benchmarked.max,
  );
  return distinctBy(
    beyond.toSorted((a, b) => excessOf(a) - excessOf(b)),
    ({ file, name }) => `${file} ${name}`,
  );
}

function excessOf({ most, benchmarked }: BoundedArgument): number {
  return Number(most) / Math.max(1, Number(benchmarked.max));
}
