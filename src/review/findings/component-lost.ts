// A function no longer depends on a component that used to add to its cost.

import { dependsOn } from "../../compare/points.ts";
import { formulaOf } from "../../model/database.ts";
import { termAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import { isHeld } from "../rows/own-change.ts";
import { type CallableFunction, revisedFunctions } from "./support/functions.ts";
import { sameFunction } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { aboutRow } from "./support/whereabouts.ts";

/** The generator drops a slope that drowns in noise. A slope with this share of the worst case is no noise. */
const NOTABLE_SHARE = 0.1;
/** A slope with less than this share comes and goes from one run to the next. */
const NOISE_SHARE = 0.01;

/** Its size is the share of the old worst case that the component made up. */
interface Figures {
  readonly component: string;
  /** The measure in which the component mattered most, and what it added there. */
  readonly measure: MeasureId;
  readonly term: bigint;
  /** The rest of the formula grew by about as much, so the worst case is what it was. */
  readonly hasHeld: boolean;
}

export const componentLost: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) =>
    revisedFunctions(evidence).flatMap((subject) => {
      const before = subject.row.old?.function;
      const after = subject.row.new?.function;
      if (!before || !after) return [];
      return lostComponents(before, after).flatMap((component) => judgeLoss(component, subject) ?? []);
    }),
  mergeBy: (finding) => `${sameFunction(finding)}(${finding.component})`,
  fingerprintPart: ({ component }) => component,
};

function lostComponents(before: WeightFunction, after: WeightFunction): string[] {
  return before.components.filter((name, position) => {
    // A parameter that was renamed is still in its position.
    const successor = after.components[position] ?? name;
    const isRenamed = !after.components.includes(name) && !before.components.includes(successor);
    return dependsOn(before, name) && !dependsOn(after, isRenamed ? successor : name);
  });
}

function judgeLoss(component: string, { row, worst }: CallableFunction): Detected<Figures> | undefined {
  const { old, new: next } = worst;
  const oldCost = row.old?.function.cost;
  if (!old || !oldCost) return undefined;
  const terms = row.format.measures.map(({ id: measure, quantity }) => {
    const term = termAt(formulaOf(oldCost, measure, row.pricing.db.old), component, old.at);
    const share = quantity === "count" ? 0 : Number(term) / Number(old.values[measure]) || 0;
    return { measure, term, share };
  });
  const largest = terms.reduce((best, each) => (each.share > best.share ? each : best));
  if (largest.share < NOISE_SHARE) return undefined;
  const hasHeld = terms.every(({ measure, term, share }) => {
    const fall = (old.values[measure] ?? 0n) - (next.values[measure] ?? 0n);
    return share < NOISE_SHARE || (2n * fall < term && isHeld(old.values[measure], next.values[measure]));
  });
  const { measure, term, share } = largest;
  const severity = share >= NOTABLE_SHARE && !hasHeld ? "warning" : "note";
  return { severity, size: share, component, measure, term, hasHeld, ...aboutRow(row) };
}
