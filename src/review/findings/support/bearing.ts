// Which edits can bear on a charge. A file is often called `weights.rs` for other reasons, such as the weights of votes.

import type { AnnotationEdit, ComparedFile } from "../../../compare/types.ts";
import { isTestPath } from "../../../model/location.ts";
import { otherSide, SIDES, type Side } from "../../../model/revision.ts";
import { asParsed } from "../../../model/weight-file.ts";
import { readImports } from "../../../parse/rust/paths.ts";
import { codeOf, scan } from "../../../parse/rust/scan.ts";
import { type CodeUnit, unitsOf } from "../../../parse/rust/units.ts";
import { type Edit, textOf } from "./accounting.ts";
import { currentCalls } from "./calls.ts";
import type { Evidence } from "./evidence.ts";

const NAMES_A_COST =
  /\b(Weight|X[Cc][Mm]Weight|\w*DbWeight|\w*WeightInfo\w*|WEIGHT_\w+|\w*GasCosts?\w*|DependentCost)\b/;

/** Those of a weight file's `edits` that can. */
export function bearingEdits(file: ComparedFile, edits: readonly Edit[]): Edit[] {
  if (edits.length === 0 || (isTestPath(file.file) && file.usage.use !== "used")) return [];
  const hasRows = SIDES.some((side) => file[side]?.status === "parsed");
  const names = hasRows ? undefined : new Set(SIDES.flatMap((side) => namesBehindCosts(textOf(file[side]) ?? "")));
  return edits.filter((edit) => {
    if (edit.what === "use") return changesPrices(edit, file);
    // A weight function that is deleted charges nothing, whether or not it had a number.
    if (edit.what === "fn" && !edit.new && asParsed(file.old)?.broken.some(({ name }) => name === edit.name))
      return false;
    return edit.what === "file" || !names || names.has(edit.name);
  });
}

/** The units that name a cost, and all that they lead to. A macro may expand to anything. */
function namesBehindCosts(text: string): string[] {
  const units = unitsOf(text).filter(({ isDeclaration }) => !isDeclaration);
  const found = new Set<CodeUnit>(units.filter(({ kind, code }) => kind === "macro" || NAMES_A_COST.test(code)));
  // A set's iterator also visits what is added on the way.
  for (const { code } of found) {
    const words = new Set(code.match(/\w+/g));
    for (const unit of units) if (words.has(unit.name)) found.add(unit);
  }
  return [...found].map(({ name }) => name);
}

/** An import of database weights changes no price in a new file, or if the other side has them under another name. */
function changesPrices(edit: Edit, file: ComparedFile): boolean {
  const pricesIn = (text: string | undefined): string[] => {
    const code = codeOf(text ?? "");
    const uses = scan(code).filter(({ kind }) => kind === "use");
    const paths = uses
      .flatMap(({ start, end }) => readImports(code.slice(start, end)))
      .map(({ path }) => path.join("::"));
    return paths.filter((path) => path.endsWith("DbWeight"));
  };
  const isKept = (side: Side): boolean => {
    const prices = pricesIn(edit[side]?.text);
    return prices.length > 0 && prices.every((path) => pricesIn(textOf(file[otherSide(side)])).includes(path));
  };
  return file.old !== undefined && !SIDES.every((side) => !edit[side] || isKept(side));
}

/**
 * Whether a function's body can only charge more than before. So it is for a call that no longer refunds, and for a
 * hook or a helper that keeps all its weight functions and names further ones. In a call, a further one is a new refund.
 */
export function canOnlyChargeMore({ old, new: next }: AnnotationEdit, evidence: Evidence): boolean {
  if (next.kind !== "body" || old.code === "") return false;
  const isCall = currentCalls(evidence).some(
    (call) => call.extrinsic === next.name && call.new.annotation.path === next.path,
  );
  const names = next.code.split(",");
  return isCall ? next.code === "" : old.code.split(",").every((name) => names.includes(name));
}
