// Accounts for every change to a weight file's code. Either a row shows the change, or it is an edit for the review to
// name. The code is compared unit by unit: a unit is a function, a constant, a macro's call or the like.

import type { ComparedFile, Row } from "../../../compare/types.ts";
import { sameDb } from "../../../model/database.ts";
import { groupBy } from "../../../model/group-by.ts";
import { sameCost } from "../../../model/measures.ts";
import { type Passage, passageOf } from "../../../model/passage.ts";
import { SIDES, type Side } from "../../../model/revision.ts";
import { asParsed, isDisabled, type WeightFile, type WeightFunction } from "../../../model/weight-file.ts";
import type { ItemKind } from "../../../parse/rust/scan.ts";
import { type CodeUnit, unitsOf } from "../../../parse/rust/units.ts";

/** Code that changed, and that no row shows. */
export interface Edit extends Readonly<Partial<Record<Side, Passage>>> {
  /** `formula` is a function whose formula changed while its values did not. `file` is a file whose text is not known. */
  readonly what: ItemKind | "formula" | "annotation" | "body" | "file";
  /** For a `file`, the reason why its text is not known. */
  readonly name: string;
}

export interface Account {
  readonly edits: readonly Edit[];
  /** The file's code changed, and every formula stayed the same. */
  readonly isRespelled: boolean;
}

/** The units of one name that differ between the sides. */
type ChangedUnits = Readonly<Record<Side, readonly CodeUnit[]>>;

/** What a file's rows show of its change. */
interface RowsOfFile {
  readonly file: ComparedFile;
  readonly rows: readonly Row[];
  /** The rows whose values changed through this file's own code. */
  readonly moved: ReadonlySet<Row>;
  /** The names of the functions whose formula changed in a way that their values do not show. */
  readonly silent: ReadonlySet<string>;
}

/** `rows` are the file's. `excused` names the functions that another finding is about. */
export function accountFor(file: ComparedFile, rows: readonly Row[], excused: ReadonlySet<string>): Account {
  const moved = new Set(rows.filter((row) => row.change !== "unchanged" && !row.foldedUnder && !isRepricedOnly(row)));
  const silent = new Set(rows.filter(changesUnseen).map(nameOf));
  if (differsOnlyInTerms(file) && moved.size > 0 && silent.size === 0) return { edits: [], isRespelled: false };
  if (moved.size === 0 && SIDES.some((side) => file[side] && textOf(file[side]) === undefined)) {
    const reason = file.new?.status === "skipped" ? file.new.reason : "";
    return { edits: [{ what: "file", name: reason }], isRespelled: false };
  }

  const shown = { file, rows, moved, silent };
  const rowsByName = groupBy(rows, nameOf);
  const lines = { old: textOf(file.old)?.split("\n") ?? [], new: textOf(file.new)?.split("\n") ?? [] };
  const changed = changedUnits(file);
  const edits = [...changed]
    .filter(([name, units]) => !excused.has(name) && !isShown(name, units, rowsByName.get(name) ?? [], shown))
    .flatMap(([name, units]) => toEdits(name, units, lines, shown));
  return { edits, isRespelled: changed.size > 0 && moved.size + edits.length + excused.size === 0 };
}

/** Both sides are generated, and all that surrounds their formulas is the same. So the rows show every change. */
function differsOnlyInTerms({ old, new: next, problems }: ComparedFile): boolean {
  const frame = asParsed(old)?.frame;
  return frame !== undefined && frame === asParsed(next)?.frame && problems.length === 0;
}

/** Whether the rows show all that the change to these units can do. `ownRows` are the rows of the same name. */
function isShown(name: string, changed: ChangedUnits, ownRows: readonly Row[], shown: RowsOfFile): boolean {
  const units = [...changed.old, ...changed.new];
  if (units.every(({ isDeclaration }) => isDeclaration)) return true;
  if (shown.silent.has(name) || differIn(changed, ({ conditions }) => conditions)) return false;
  // A table of costs has a row for each entry, so only the code around its entries can hide a change.
  const isTable = units.every(({ rest }) => rest !== "");
  if (isTable && !differIn(changed, ({ rest }) => rest)) return true;
  const areEvaluated = SIDES.every((side) => changed[side].every((unit) => isEvaluated(unit, shown.file[side])));
  if (ownRows.length === 0 || !areEvaluated) return isShownByCallers(changed, shown);
  // A formula does not record which database weights it names, so that is looked for in the code.
  const namesOtherDb = differIn(changed, ({ code }) => code.match(/\w*DbWeight/)?.[0]);
  return (ownRows.every(isExactFormula) && !namesOtherDb) || ownRows.some((row) => shown.moved.has(row));
}

/** For a helper or a constant, which has no row of its own. */
function isShownByCallers(changed: ChangedUnits, { rows, moved }: RowsOfFile): boolean {
  return SIDES.every((side) =>
    changed[side].every(({ line, lastLine, isDeclaration }) => {
      const callers = rows.filter((row) => row[side]?.function.ingredients?.some((at) => at >= line && at <= lastLine));
      // A helper that only one side has was drawn out of its callers, or put back into them. Their formulas tell all.
      const isRefactored = !isOnBothSides(changed) && callers.length > 0 && callers.every(isExactFormula);
      return isDeclaration || isRefactored || callers.some((row) => moved.has(row));
    }),
  );
}

function isOnBothSides(changed: ChangedUnits): boolean {
  return changed.old.length > 0 && changed.new.length > 0;
}

/** Whether both sides have the name, and `read` finds other values on one side than on the other. */
function differIn(changed: ChangedUnits, read: (unit: CodeUnit) => unknown): boolean {
  const valuesOn = (side: Side): string => [...new Set(changed[side].map(read))].join();
  return isOnBothSides(changed) && valuesOn("old") !== valuesOn("new");
}

/** Pairs the old and new units of one name in their order. */
function toEdits(
  name: string,
  changed: ChangedUnits,
  lines: Record<Side, string[]>,
  { file, silent }: RowsOfFile,
): Edit[] {
  const before = changed.old.filter(({ isDeclaration }) => !isDeclaration);
  const after = changed.new.filter(({ isDeclaration }) => !isDeclaration);
  return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => {
    const old = before[index];
    const next = after[index];
    return {
      what: silent.has(name) ? "formula" : ((next ?? old)?.kind ?? "other"),
      name,
      old: old && passageOf(file.before?.path ?? file.file, lines.old, old.line, old.lastLine),
      new: next && passageOf(file.file, lines.new, next.line, next.lastLine),
    };
  });
}

/** The name of the row's unit. The row `RocksDbWeight.read` is a part of the constant `RocksDbWeight`. */
function nameOf(row: Row): string {
  return (row.new ?? row.old)?.function.name.split(".")[0] ?? "";
}

function isRepricedOnly({ old, new: next, pricing: { db } }: Row): boolean {
  return (
    old !== undefined &&
    next !== undefined &&
    !sameDb(db.old, db.new) &&
    sameCost(old.function.cost, next.function.cost)
  );
}

/** A function with several cases has a row for its dearest case, and that row says nothing of the others. */
function isExactFormula(row: Row): boolean {
  return !row.old?.function.isDearest && !row.new?.function.isDearest;
}

export function textOf(file: WeightFile | undefined): string | undefined {
  return file?.status === "unreadable" ? undefined : file?.text;
}

/** Whether a part of the formula changed that is in none of the row's values. */
function changesUnseen(row: Row): boolean {
  const before = row.old?.function.cost;
  const after = row.new?.function.cost;
  if (!before || !after || row.spans.size === 0) return false;
  if (row.notes.some(({ kind }) => kind === "same-value")) return !isDisabled(row.new?.function);
  // A slope over a range that ends at zero is in no value, even if the rest of its function moved.
  const isSlopeKept = (name: string): boolean =>
    Object.keys(after).every((id) => before[id]?.slopes.get(name) === after[id]?.slopes.get(name));
  return [...row.spans].some(([name, { max }]) => max === 0n && !isSlopeKept(name));
}

/** Whether the parser made a formula of the unit. A declaration needs none. */
function isEvaluated(unit: CodeUnit, file: WeightFile | undefined): boolean {
  const { functions = [], fallbacks = [] } = asParsed(file) ?? {};
  const isOfUnit = ({ name, line }: WeightFunction): boolean =>
    name.split(".")[0] === unit.name && line >= unit.line && line <= unit.lastLine;
  return unit.isDeclaration || functions.some(isOfUnit) || fallbacks.some(isOfUnit);
}

/** By name. */
export function changedUnits(file: ComparedFile): Map<string, ChangedUnits> {
  const before = unitsByName(file.old);
  const after = unitsByName(file.new);
  const changed = new Map<string, ChangedUnits>();
  for (const name of new Set([...after.keys(), ...before.keys()])) {
    const old = before.get(name) ?? [];
    const next = after.get(name) ?? [];
    const differing = { old: withoutTwin(old, next), new: withoutTwin(next, old) };
    if (differing.old.length + differing.new.length > 0) changed.set(name, differing);
    // An exact copy of a unit was added or removed.
    else if (old.length !== next.length) changed.set(name, { old, new: next });
  }
  return changed;
}

function unitsByName(file: WeightFile | undefined): Map<string, CodeUnit[]> {
  const parsed = asParsed(file);
  const tableEntries = parsed && parsed.format !== "substrate" ? parsed.functions : [];
  const isInEntry = (at: number): boolean => tableEntries.some(({ line, lastLine }) => at >= line && at <= lastLine);
  return groupBy(unitsOf(textOf(file) ?? "", isInEntry), ({ name }) => name);
}

/** The `units` that have no equal among `others`. If there are as many of each, the equal must be in the same position. */
function withoutTwin(units: readonly CodeUnit[], others: readonly CodeUnit[]): CodeUnit[] {
  return units.filter((unit, index) => {
    const candidates = units.length === others.length ? others.slice(index, index + 1) : others;
    return !candidates.some(({ code, conditions }) => code === unit.code && conditions === unit.conditions);
  });
}
