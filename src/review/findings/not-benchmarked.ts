// A generated file has numbers that the run in its header did not give. Mostly someone measured one function and pasted
// the result, which is sound. So it is a warning only if there is a reason to doubt the numbers.

import type { Comparison, Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { distinctiveWordsOf, PALLETS_OWN, plainPalletName } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import { isDisabled, type WeightFunction } from "../../model/weight-file.ts";
import { sharedChange, worstChange } from "../rows/own-change.ts";
import { sameCharge, sameTiming } from "../rows/same-charge.ts";
import { benchmarkRuns, sharedWork } from "./support/evidence.ts";
import { followsFromZero } from "./support/faults.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { type Runs, recordedTimesOf } from "./support/runs.ts";
import { aboutRow } from "./support/whereabouts.ts";

/** From the strongest. */
const DOUBTS = ["copied", "unmeasured", "fell"] as const;
const FALL_BY_A_THIRD = -100 / 3;

interface Figures {
  readonly isAdded: boolean;
  /** One name for the files that had the same edit, such as a pallet's instances and its own `weights.rs`. */
  readonly family: string;
  /** Other runtimes in which the function of a like-named pallet has the very same numbers. */
  readonly twinRuntimes: readonly string[];
  /** Another function of the same file that has the very same timing. */
  readonly twinFunction?: string;
  /** Why the numbers are in doubt, if they are. */
  readonly doubt?: (typeof DOUBTS)[number];
}

const editedFunctions = sharedWork((evidence) => findEdited(evidence.charged, benchmarkRuns(evidence)));

export const notBenchmarked: Rule<Figures> = {
  reads: "formulas",
  detect: editedFunctions,
  // Whether a twin counts depends on whether its runtime uses it.
  needsOtherRuntimes: (evidence) =>
    benchmarkRuns(evidence).hasSameDayRun ||
    editedFunctions(evidence).some(({ twinRuntimes }) => twinRuntimes.length > 0),
  mergeBy: ({ family }) => plainPalletName(family),
  releasedMergeBy: ({ family }) => family,
  fault: followsFromZero,
};

function findEdited({ rows }: Comparison, { edited }: Runs): Detected<Figures>[] {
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
  const recordedTimes = memoised(recordedTimesOf);
  return unmeasured.flatMap((row): Detected<Figures>[] => {
    if (!row.new) return [];
    const { function: own, file } = row.new;
    const twins = (byName.get(row.extrinsic) ?? []).filter((other) => mayBeCopiedFrom(other, row, own));
    const timeOf = recordedTimes(file);
    const recorded = timeOf(own);
    const hasSameRun = (other: WeightFunction): boolean =>
      recorded !== undefined && sameTiming(other, own) && timeOf(other) === recorded;
    const twinFunction = file.functions.find(
      (other) => other.name !== own.name && (sameCharge(other, own) || hasSameRun(other)),
    )?.name;
    const recordedBefore = row.old && recordedTimes(row.old.file)(row.old.function);
    const holds = {
      copied: twins.length > 0 || twinFunction !== undefined,
      unmeasured: (!recorded || recorded === recordedBefore) && !onlyAddsStorage(row),
      fell: hasFallenByAThird(row),
    };
    const doubt = DOUBTS.find((each) => holds[each]);
    return [
      {
        severity: doubt ? "warning" : "note",
        size: twins.length,
        isAdded: !row.old,
        family: families.get(row.pallet) ?? row.pallet,
        twinRuntimes: [...new Set(twins.map(({ runtime }) => runtime))],
        twinFunction,
        doubt,
        ...aboutRow(row),
      },
    ];
  });
}

/** One new measurement is often pasted into a runtime's file and into the pallet's own. Neither is then a copy. */
function mayBeCopiedFrom(other: Row, row: Row, own: WeightFunction): boolean {
  if (other.runtime === row.runtime || row.runtime === PALLETS_OWN) return false;
  const source = other.runtime === PALLETS_OWN ? other.old : other.new;
  const words = distinctiveWordsOf(row.pallet);
  return (
    source !== undefined &&
    sameCharge(source.function, own) &&
    distinctiveWordsOf(other.pallet).some((word) => words.includes(word))
  );
}

/** A range that grows can keep the worst case where it was, so the highest point that both sides measured counts too. */
function hasFallenByAThird(row: Row): boolean {
  const changes = ["time", "proof"].flatMap((measure) => [worstChange(row, measure), sharedChange(row, measure)]);
  return !row.switched && changes.some((change) => (change?.percent ?? 0) <= FALL_BY_A_THIRD);
}

/** Reads and writes can be counted in the code. To add some by hand needs no benchmark, and errs on the safe side. */
function onlyAddsStorage(row: Row): boolean {
  if (!row.old || !row.new || !sameTiming(row.old.function, row.new.function)) return false;
  return row.format.measures.every(({ id }) => (worstChange(row, id)?.percent ?? 0) >= 0);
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
