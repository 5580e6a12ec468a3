// Gives a call its values. They are those at the top of its ranges and at the runtime's own prices, whatever the settings.

import type { Call, Charge } from "../model/call.ts";
import { curved, substitute } from "../model/curves.ts";
import { DB_PRESETS, type DbWeights, sameDb } from "../model/database.ts";
import { FORMATS } from "../model/formats.ts";
import { component, constant, type Linear } from "../model/linear.ts";
import { mapCost } from "../model/measures.ts";
import { SIDES } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { ParsedFile } from "../model/weight-file.ts";
import type { MatchedFile } from "./file-pair.ts";
import { compareFunction } from "./row.ts";
import type { CallSides, Pricing, Row, RowSide } from "./types.ts";

/** Stands for a pallet's source, which is no weight file. */
export const NO_FILE: ParsedFile = {
  status: "parsed",
  text: "",
  format: "substrate",
  functions: [],
  broken: [],
  faults: [],
};

/** Why there is no row. `sides` has only sides with a charge. */
export function rowOfCall(sides: CallSides, file: MatchedFile, own: Pricing, options: CompareOptions): Row | string {
  const db = { old: pricesFor(sides.old ?? sides.new, own.db.old), new: pricesFor(sides.new ?? sides.old, own.db.new) };
  if (!db.old || !db.new) return "it prices some storage with the runtime's `DbWeight`, and some with other weights";
  const pricing = SIDES.every((side) => db[side] === own.db[side]) ? own : { ...own, db: { old: db.old, new: db.new } };
  const next = sideOf(sides.new, sides.old);
  const old = sides.old === sides.new ? next : sideOf(sides.old, sides.new, renamesBetween(sides));
  const extrinsic = (sides.new ?? sides.old)?.name ?? "";
  const row = compareFunction({ extrinsic, old, new: next }, { file, format: FORMATS.substrate, pricing }, options);
  return "message" in row ? row.message : row;
}

/** A pallet's weights for `()` name `RocksDbWeight`, which the runtime's own prices do not change. */
function pricesFor(call: Call | undefined, own: DbWeights): DbWeights | undefined {
  const { preset, isMixed } = call?.database ?? {};
  if (!preset || sameDb(DB_PRESETS[preset], own)) return own;
  return isMixed ? undefined : DB_PRESETS[preset];
}

/** A sender passes arguments by position, so a parameter that only changed its name is the same. */
function renamesBetween({ old, new: next }: CallSides): Map<string, string> {
  const [before = [], after = []] = [old?.parameters, next?.parameters];
  if (before.length !== after.length) return new Map();
  const renames = (old?.charge?.components ?? []).flatMap((name): [string, string][] => {
    const parameter = /^\w+/.exec(name)?.[0] ?? "";
    const heir = after[before.indexOf(parameter)];
    return heir && !after.includes(parameter) && !before.includes(heir) ? [[name, name.replace(parameter, heir)]] : [];
  });
  return new Map(renames);
}

function sideOf(
  call: Call | undefined,
  other: Call | undefined,
  renamed?: ReadonlyMap<string, string>,
): RowSide | undefined {
  if (!call?.charge) return undefined;
  const { name, line, annotation, charge } = call;
  const newName = (old: string): string => renamed?.get(old) ?? old;
  const formulaFor = (old: string): Linear =>
    withinBound(component(newName(old)), charge, old, other?.charge?.ranges.get(newName(old))?.max);
  const rewritten = (formula: Linear): Linear => substitute(formula, formulaFor);
  return {
    path: annotation.path,
    file: NO_FILE,
    renamed: renamed?.size ? renamed : undefined,
    function: {
      name,
      owner: "",
      line,
      lastLine: line,
      commentsStart: 0,
      commentsEnd: 0,
      components: charge.components.map(newName),
      ranges: new Map([...charge.ranges].map(([old, range]) => [newName(old), range])),
      cost: mapCost(charge.cost, rewritten),
      limits: charge.limits.map((limit) => ({ ...limit, value: rewritten(limit.value) })),
      isDearest: charge.isDearest,
      needsPrices: charge.needsPrices,
    },
  };
}

/** Both sides are compared at the greater top. This holds the side with the lower bound to that. */
function withinBound(size: Linear, { bounded, ranges }: Charge, name: string, otherTop = 0n): Linear {
  const bound = bounded.has(name) ? ranges.get(name)?.max : undefined;
  return bound !== undefined && bound < otherTop ? curved("min", size, constant(bound)) : size;
}
