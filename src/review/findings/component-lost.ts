// A function no longer depends on a component that used to add to its cost. Either large inputs now pay too little, or
// the base took the slope's part and small inputs pay too much.

import { dependsOn } from "../../compare/points.ts";
import { isInstruction, type Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { termAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import { type Collapse, collapseOf } from "../rows/collapse.ts";
import { isHeld } from "../rows/own-change.ts";
import { followsFromZero, thinRun } from "./support/faults.ts";
import { type CallableFunction, revisedFunctions } from "./support/functions.ts";
import { sameCrate, sameFunction } from "./support/merge-by.ts";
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
  /** The function no longer takes it, so the pallet's authors dropped it, and not the fit. */
  readonly isRemoved?: boolean;
  /** What the smallest input costs on each side, if the slope collapsed into the base. */
  readonly bottom?: Collapse["bottom"];
}

export const componentLost: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) =>
    revisedFunctions(evidence).flatMap((subject) => {
      const before = subject.row.old?.function;
      const after = subject.row.new?.function;
      if (!before || !after) return [];
      const losses = lostComponents(before, after).flatMap((component) => judgeLoss(component, subject) ?? []);
      const collapse = judgeCollapse(subject);
      // Each component has one finding. Too low a price is the graver fault, so a warning of that stands.
      const rival = losses.find(({ component }) => component === collapse?.component);
      if (!collapse || rival?.severity === "warning") return losses;
      return [collapse, ...losses.filter((loss) => loss !== rival)];
    }),
  mergeBy: (finding) => `${sameCrate(finding)}::${finding.row?.extrinsic}(${finding.component})`,
  releasedMergeBy: (finding) => `${sameFunction(finding)}(${finding.component})`,
  fault: (finding) => [followsFromZero(finding), thinRun(finding, 1)],
  releasedSeverity: ({ size, hasHeld }) => (size >= NOTABLE_SHARE && !hasHeld ? "warning" : "note"),
  fingerprintPart: ({ component }) => component,
};

function lostComponents(before: WeightFunction, after: WeightFunction): string[] {
  return before.components.filter(
    (name) => dependsOn(before, name) && !dependsOn(after, successorOf(name, before, after) ?? name),
  );
}

/** The parameter's name on the new side, if that has it. One that was renamed is still in its position. */
function successorOf(name: string, before: WeightFunction, after: WeightFunction): string | undefined {
  if (after.components.includes(name)) return name;
  const inPosition = after.components[before.components.indexOf(name)];
  return inPosition === undefined || before.components.includes(inPosition) ? undefined : inPosition;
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
  const isRemoved = !isStillTaken(component, row);
  const severity = share >= NOTABLE_SHARE && !hasHeld && !isRemoved ? "warning" : "note";
  return { severity, size: share, component, measure, term, hasHeld, isRemoved, ...aboutRow(row) };
}

function isStillTaken(component: string, row: Row): boolean {
  // XCM fixes an instruction's parameters, and a virtual machine an operation's. Only those in use are components.
  if (isInstruction(row) || !row.measures.time) return true;
  const [before, after] = [row.old?.function, row.new?.function];
  return !before || !after || successorOf(component, before, after) !== undefined;
}

function judgeCollapse({ row, worst }: CallableFunction): Detected<Figures> | undefined {
  const collapse = collapseOf(row);
  if (!collapse) return undefined;
  const [old, next] = [worst.old?.values[collapse.measure], worst.new.values[collapse.measure]];
  const size = Number(collapse.term) / Number(old);
  return { severity: "warning", size, ...collapse, hasHeld: isHeld(old, next), ...aboutRow(row) };
}
