// What a function or a call takes of a block at its worst. In each measure, it gets only the gravest of these kinds.

import { isOneSided, type Row } from "../../compare/types.ts";
import { isRising } from "../../model/curves.ts";
import { formulaOf } from "../../model/database.ts";
import { componentsOf, type Point, valueAt } from "../../model/linear.ts";
import { SEVERITIES } from "../../model/settings.ts";
import type { WorstCasePair } from "../rows/worst-case.ts";
import type { Evidence } from "./support/evidence.ts";
import { detectInEach, limitedFunctions, newValues, wasAlreadyOver } from "./support/functions.ts";
import {
  type Chooser,
  hasImplausibleProof,
  heavyLoads,
  IMPLAUSIBLE_PROOF,
  type LimitedMeasure,
  type Load,
  severityOf,
} from "./support/loads.ts";
import { sameCrate, sameFunction } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { aboutRow } from "./support/whereabouts.ts";

/** An audit names this many of the calls that are near the limit. */
const NEAREST_CALLS = 10;

export interface AgainstLimit extends WorstCasePair {
  readonly measure: LimitedMeasure;
  readonly limit: bigint;
  readonly chooser: Chooser;
}

/** The greatest value of one component at which a call still fits. */
interface LastFit {
  readonly component: string;
  readonly most: bigint;
  /** The end of their ranges at which the other components stand, if there are others. */
  readonly others?: "greatest" | "least";
}

export interface Overrun extends AgainstLimit {
  readonly fits?: LastFit;
}

const IN_ONE_MEASURE = {
  reads: "formulas",
  fingerprintPart: ({ measure }: AgainstLimit) => measure,
  excess: (finding: AgainstLimit) => newValues(finding, [finding.measure]),
} as const;

/** From the gravest. */
const LEVELS = ["implausible", "over-block", "over-extrinsic"] as const;

/** A function or a call keeps only its gravest overrun, and those of one pallet are merged. */
function asOverrun(level: (typeof LEVELS)[number]): Pick<Rule<object>, "mergeBy" | "fault"> {
  return {
    mergeBy: sameCrate,
    fault: ({ row, severity }) => ({
      id: `overrun ${row?.key}`,
      rank: SEVERITIES.indexOf(severity) * LEVELS.length + LEVELS.indexOf(level),
    }),
  };
}

export const implausibleProof: Rule<WorstCasePair> = {
  ...asOverrun("implausible"),
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(limitedFunctions(evidence).filter(hasImplausibleProof), ({ worst }) => ({
      severity: "error",
      size: Number(worst.new.values.proof),
      isExisting: wasAlreadyOver(worst, "proof", IMPLAUSIBLE_PROOF - 1n),
      ...worst,
    })),
  excess: (finding) => newValues(finding, ["proof"]),
};

export const overBlockLimit: Rule<Overrun> = {
  ...IN_ONE_MEASURE,
  ...asOverrun("over-block"),
  detect: (evidence) =>
    loadsOf(evidence, "over-block").map((load) => ({
      ...against(load, load.blockLimit),
      severity: severityOf(load),
      isExisting: wasAlreadyOver(load.worst, load.measure, load.row.pricing.limitsBySide.old.block[load.measure]),
      fits:
        load.chooser === "caller" ? lastFit(load.row, load.worst.new.at, load.measure, load.extrinsicLimit) : undefined,
    })),
};

export const overExtrinsicLimit: Rule<Overrun> = {
  ...IN_ONE_MEASURE,
  ...asOverrun("over-extrinsic"),
  detect: (evidence) =>
    loadsOf(evidence, "over-extrinsic").map((load) => ({
      ...against(load, load.extrinsicLimit),
      severity: severityOf(load),
      isExisting: wasAlreadyOver(load.worst, load.measure, load.row.pricing.limitsBySide.old.extrinsic[load.measure]),
      fits: lastFit(load.row, load.worst.new.at, load.measure, load.extrinsicLimit),
    })),
  releasedMergeBy: (finding) => `${sameFunction(finding)}:${finding.measure}`,
  releasedSeverity: () => "warning",
};

export const nearLimit: Rule<AgainstLimit> = {
  ...IN_ONE_MEASURE,
  detect(evidence) {
    if (!isOneSided(evidence.comparison)) return [];
    return loadsOf(evidence, "near")
      .map((load): Detected<AgainstLimit> => ({ ...against(load, load.extrinsicLimit), severity: "note" }))
      .sort((a, b) => b.size - a.size)
      .slice(0, NEAREST_CALLS);
  },
};

function loadsOf(evidence: Evidence, level: Load["level"]): Load[] {
  return heavyLoads(evidence).filter((load) => load.level === level);
}

/** The size of such a finding is its share of the limit. */
function against({ row, worst, measure, chooser }: Load, limit: bigint): Omit<Detected<AgainstLimit>, "severity"> {
  return {
    size: Number(worst.new.values[measure]) / Number(limit),
    measure,
    limit,
    chooser,
    ...worst,
    ...aboutRow(row),
  };
}

/** Searches along the component that adds most. The others stay at their greatest if the call can fit that way. */
function lastFit(row: Row, top: Point, measure: LimitedMeasure, limit: bigint): LastFit | undefined {
  const formula = formulaOf(row.new?.function.cost ?? {}, measure, row.pricing.db.new);
  const least = (name: string): bigint => row.new?.function.ranges.get(name)?.min ?? 0n;
  const costWithout = (name: string): number => Number(valueAt(formula, new Map(top).set(name, least(name))));
  const [component, secondComponent] = componentsOf(formula).sort((a, b) => costWithout(a) - costWithout(b));
  if (component === undefined || !isRising(formula)) return undefined;
  const bottom = new Map([...top.keys()].map((name) => [name, least(name)]));
  for (const others of ["greatest", "least"] as const) {
    const fitsAt = (value: bigint): boolean =>
      valueAt(formula, new Map(others === "least" ? bottom : top).set(component, value)) <= limit;
    let most = least(component);
    let tooMany = (top.get(component) ?? 0n) + 1n;
    if (!fitsAt(most)) continue;
    while (tooMany - most > 1n) {
      const middle = (most + tooMany) / 2n;
      if (fitsAt(middle)) most = middle;
      else tooMany = middle;
    }
    return { component, most, others: secondComponent === undefined ? undefined : others };
  }
  return undefined;
}
