// A generated file has numbers that the run in its header did not give.

import type { Comparison, Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { distinctiveWordsOf } from "../../model/location.ts";
import { isDisabled, type WeightFunction } from "../../model/weight-file.ts";
import { benchmarkRuns } from "./support/evidence.ts";
import type { Detected, Rule } from "./support/rule.ts";
import type { Runs } from "./support/runs.ts";
import { sameCharge } from "./support/same-charge.ts";
import { aboutRow } from "./support/whereabouts.ts";

interface Figures {
  readonly isAdded: boolean;
  /** One name for the files that had the same edit, such as a pallet's instances and its own `weights.rs`. */
  readonly family: string;
  /** Other runtimes in which the function of a like-named pallet has the very same numbers. */
  readonly twinRuntimes: readonly string[];
  /** Another function of the same file that has the very same numbers. */
  readonly twinFunction?: string;
}

export const notBenchmarked: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) => unmeasuredFunctions(evidence.charged, benchmarkRuns(evidence)),
  needsOtherRuntimes(evidence) {
    const runs = benchmarkRuns(evidence);
    // Whether a twin counts depends on whether its runtime uses it.
    const hasTwin = unmeasuredFunctions(evidence.charged, runs).some(({ twinRuntimes }) => twinRuntimes.length > 0);
    return runs.hasSameDayRun || hasTwin;
  },
  mergeBy: ({ family }) => family,
};

function unmeasuredFunctions({ rows }: Comparison, { edited }: Runs): Detected<Figures>[] {
  if (edited.size === 0) return [];
  const byName = groupBy(rows, ({ extrinsic }) => extrinsic);
  const removed = groupBy(
    rows.filter((row) => !row.new),
    ({ runtime }) => runtime,
  );
  const isRespelt = (row: Row, own: WeightFunction): boolean => {
    // A function that was renamed, or moved to another file, brings its measurement along.
    const sources = row.old ? [row] : (removed.get(row.runtime) ?? []);
    return sources.some(({ old }) => old && sameCharge(old.function, own));
  };
  // The marker of an unsupported call is no measurement, and has its own finding.
  const unmeasured = rows.filter(
    (row) => row.new && edited.has(row.source) && !isDisabled(row.new.function) && !isRespelt(row, row.new.function),
  );
  const families = familiesOf(unmeasured);
  return unmeasured.flatMap((row): Detected<Figures>[] => {
    if (!row.new) return [];
    const { function: own, file } = row.new;
    const words = distinctiveWordsOf(row.pallet);
    const twins = (byName.get(row.extrinsic) ?? [])
      .filter((other) => other.runtime !== row.runtime && other.new && sameCharge(other.new.function, own))
      .filter((other) => distinctiveWordsOf(other.pallet).some((word) => words.includes(word)));
    return [
      {
        severity: "warning",
        size: twins.length,
        isAdded: !row.old,
        family: families.get(row.pallet) ?? row.pallet,
        twinRuntimes: [...new Set(twins.map(({ runtime }) => runtime))],
        twinFunction: file.functions.find((other) => other.name !== own.name && sameCharge(other, own))?.name,
        ...aboutRow(row),
      },
    ];
  });
}

/** By pallet, its family. Pallets in which a function of the same name was edited are one, named after the first. */
function familiesOf(rows: readonly Row[]): Map<string, string> {
  const families = new Map(rows.map(({ pallet }) => [pallet, pallet]));
  for (const namesakes of groupBy(rows, ({ extrinsic }) => extrinsic).values()) {
    const joined = new Set(namesakes.map(({ pallet }) => families.get(pallet)));
    const [first = ""] = [...joined].sort();
    for (const [pallet, family] of families) if (joined.has(family)) families.set(pallet, first);
  }
  return families;
}
