// Which edits can bear on a charge. A file is often called `weights.rs` for other reasons, such as the weights of votes.

import type { ComparedFile } from "../../../compare/types.ts";
import { isTestPath } from "../../../model/location.ts";
import { otherSide, SIDES, type Side } from "../../../model/revision.ts";
import { asParsed } from "../../../model/weight-file.ts";
import { readImports } from "../../../parse/rust/paths.ts";
import { codeOf, scan, withoutLayout } from "../../../parse/rust/scan.ts";
import { type CodeUnit, unitsOf } from "../../../parse/rust/units.ts";
import { type Edit, textOf } from "./accounting.ts";

const NAMES_A_COST =
  /\b(Weight|X[Cc][Mm]Weight|\w*DbWeight|\w*WeightInfo\w*|WEIGHT_\w+|\w*GasCosts?\w*|DependentCost)\b/;

/** Those of a weight file's `edits` that can. */
export function bearingEdits(file: ComparedFile, edits: readonly Edit[]): Edit[] {
  if (edits.length === 0 || (isTestPath(file.file) && file.usage.use !== "used")) return [];
  const hasRows = SIDES.some((side) => file[side]?.status === "parsed");
  const names = hasRows ? undefined : new Set(SIDES.flatMap((side) => namesBehindCosts(textOf(file[side]) ?? "")));
  return edits.filter((edit) => {
    if (edit.what === "use") return changesPrices(edit, file);
    if (edit.what === "macro" && edit.name.endsWith("cfg_if")) return !onlyListsModules(edit);
    // A weight function that is deleted charges nothing, whether or not it had a number.
    if (edit.what === "fn" && !edit.new && asParsed(file.old)?.broken.some(({ name }) => name === edit.name))
      return false;
    return edit.what === "file" || !names || names.has(edit.name);
  });
}

/** A macro may expand to anything. Time, proof and gas are each a `u64`, so other files may charge such a plain number. */
function mayGiveCost({ kind, code }: CodeUnit): boolean {
  if (kind === "macro" || NAMES_A_COST.test(code)) return true;
  return kind === "const" ? /:u64=/.test(code) : /->u64\{/.test(code) && !/\b(Self|T)\b/.test(code);
}

/** The units that may give a cost, and all that they lead to. */
function namesBehindCosts(text: string): string[] {
  const units = unitsOf(text).filter(({ isDeclaration }) => !isDeclaration);
  const found = new Set<CodeUnit>(units.filter(mayGiveCost));
  // A set's iterator also visits what is added on the way.
  for (const { code } of found) {
    const words = new Set(code.match(/\w+/g));
    for (const unit of units) if (words.has(unit.name)) found.add(unit);
  }
  return [...found].map(({ name }) => name);
}

/** Declaring a module is no code outside a `cfg_if!` either. Whether a runtime takes its weights is judged elsewhere. */
function onlyListsModules({ old, new: next }: Edit): boolean {
  const rest = (text = ""): string =>
    withoutLayout(codeOf(text).replace(/(?<!\]\s*(pub\s+)?)\b(pub\s+)?mod\s+\w+\s*;/g, ""));
  return rest(old?.text) === rest(next?.text);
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
