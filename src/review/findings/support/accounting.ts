// Every change to a weight file's code is accounted for: a row shows it, or it is an edit that the review names.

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
  /** `formula` is a row whose value stayed; `file` is one whose text is not known, and `name` then says why. */
  readonly what: ItemKind | "formula" | "annotation" | "file";
  readonly name: string;
}

export interface Account {
  readonly edits: readonly Edit[];
  /** Its code changed, and every formula stayed. */
  readonly isRespelled: boolean;
}

type Group = Readonly<Record<Side, readonly CodeUnit[]>>;

/** `rows` are the file's. `excused` names the functions that another finding is about. */
export function accountFor(file: ComparedFile, rows: readonly Row[], excused: ReadonlySet<string>): Account {
  const moved = rows.filter((row) => row.change !== "unchanged" && !row.foldedUnder && !isRepricedOnly(row));
  const silent = new Set(rows.filter(changesUnseen).map(nameOf));
  const frame = asParsed(file.old)?.frame;
  const isGenerated = frame !== undefined && frame === asParsed(file.new)?.frame && file.problems.length === 0;
  if (isGenerated && moved.length > 0 && silent.size === 0) return { edits: [], isRespelled: false };
  if (SIDES.some((side) => file[side] && textOf(file[side]) === undefined) && moved.length === 0)
    return {
      edits: [{ what: "file", name: file.new?.status === "skipped" ? file.new.reason : "" }],
      isRespelled: false,
    };

  const rowsByName = groupBy(rows, nameOf);
  const isExplained = (name: string, group: Group): boolean => {
    const units = [...group.old, ...group.new];
    const isOnBoth = group.old.length > 0 && group.new.length > 0;
    if (excused.has(name) || units.every(({ isDeclaration }) => isDeclaration)) return true;
    const differs = (read: (unit: CodeUnit) => unknown): boolean =>
      isOnBoth && new Set(SIDES.map((side) => String([...new Set(group[side].map(read))]))).size > 1;
    if (silent.has(name) || differs(({ conditions }) => conditions)) return false;
    const isTable = units.every(({ rest }) => rest !== "");
    if (isTable && !differs(({ rest }) => rest)) return true;
    const own = rowsByName.get(name) ?? [];
    if (own.length > 0 && SIDES.every((side) => group[side].every((unit) => isEvaluated(unit, file[side])))) {
      // A formula does not record which database it names.
      const isTold = own.every(isExactFormula) && !differs(({ code }) => code.match(/\w*DbWeight/)?.[0]);
      return isTold || own.some((row) => moved.includes(row));
    }
    return SIDES.every((side) =>
      group[side].every(({ line, lastLine, isDeclaration }) => {
        const users = rows.filter((row) => row[side]?.function.ingredients?.some((at) => at >= line && at <= lastLine));
        // A helper that only came or went was drawn out of its callers, or put back into them.
        const isMoved = !isOnBoth && users.length > 0 && users.every(isExactFormula);
        return isDeclaration || isMoved || users.some((row) => moved.includes(row));
      }),
    );
  };

  const groups = changedUnits(file);
  const lines = { old: textOf(file.old)?.split("\n") ?? [], new: textOf(file.new)?.split("\n") ?? [] };
  const edits = [...groups].flatMap(([name, group]) => {
    if (isExplained(name, group)) return [];
    const [before, after] = SIDES.map((side) => group[side].filter(({ isDeclaration }) => !isDeclaration));
    return Array.from({ length: Math.max(before?.length ?? 0, after?.length ?? 0) }, (_, index): Edit => {
      const [old, next] = [before?.[index], after?.[index]];
      return {
        what: silent.has(name) ? "formula" : ((next ?? old)?.kind ?? "other"),
        name,
        old: old && passageOf(file.before?.path ?? file.file, lines.old, old.line, old.lastLine),
        new: next && passageOf(file.file, lines.new, next.line, next.lastLine),
      };
    });
  });
  return { edits, isRespelled: groups.size > 0 && moved.length + edits.length + excused.size === 0 };
}

/** `RocksDbWeight.read` is a part of one constant. */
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

/** The dearest of several cases says nothing of the others. */
function isExactFormula(row: Row): boolean {
  return !row.old?.function.isDearest && !row.new?.function.isDearest;
}

function textOf(file: WeightFile | undefined): string | undefined {
  return file?.status === "unreadable" ? undefined : file?.text;
}

/** A slope over a range that ends at zero is in no value, even if the rest of its function moved. */
function changesUnseen(row: Row): boolean {
  const [before, after] = [row.old?.function.cost, row.new?.function.cost];
  if (!before || !after || row.spans.size === 0) return false;
  if (row.notes.some(({ kind }) => kind === "same-value")) return !isDisabled(row.new?.function);
  const isSlopeKept = (name: string): boolean =>
    Object.keys(after).every((id) => before[id]?.slopes.get(name) === after[id]?.slopes.get(name));
  return [...row.spans].some(([name, { max }]) => max === 0n && !isSlopeKept(name));
}

function isEvaluated(unit: CodeUnit, file: WeightFile | undefined): boolean {
  const { functions = [], fallbacks = [] } = asParsed(file) ?? {};
  const isIt = ({ name, line }: WeightFunction): boolean =>
    name.split(".")[0] === unit.name && line >= unit.line && line <= unit.lastLine;
  return unit.isDeclaration || functions.some(isIt) || fallbacks.some(isIt);
}

/** By name, the units that the other side does not have in the same place among those of that name. */
function changedUnits(file: ComparedFile): Map<string, Group> {
  const [before, after] = SIDES.map((side) => {
    const parsed = asParsed(file[side]);
    const entries = parsed && parsed.format !== "substrate" ? parsed.functions : [];
    const isEntry = (at: number): boolean => entries.some(({ line, lastLine }) => at >= line && at <= lastLine);
    return groupBy(unitsOf(textOf(file[side]) ?? "", isEntry), ({ name }) => name);
  });
  const groups = new Map<string, Group>();
  for (const name of new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])])) {
    const [old = [], next = []] = [before?.get(name), after?.get(name)];
    const lacking = (own: CodeUnit[], others: CodeUnit[]): CodeUnit[] =>
      own.filter((unit, index) => {
        const rivals = own.length === others.length ? others.slice(index, index + 1) : others;
        return !rivals.some(({ code, conditions }) => code === unit.code && conditions === unit.conditions);
      });
    const group = { old: lacking(old, next), new: lacking(next, old) };
    if (old.length !== next.length && group.old.length + group.new.length === 0) groups.set(name, { old, new: next });
    else if (group.old.length + group.new.length > 0) groups.set(name, group);
  }
  return groups;
}
