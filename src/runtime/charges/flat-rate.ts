// A flat rate is one constant, which no benchmark writes, that prices every XCM instruction or each unit of EVM gas.

import { aliasedType, type Path, pathsIn } from "../../parse/rust/paths.ts";
import { withoutLayout } from "../../parse/rust/scan.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";
import { MOST_ALIASES } from "../names/types.ts";
import type { Values } from "../names/values.ts";
import type { FlatRate } from "../snapshot.ts";
import { timeAndProofOf } from "./setting.ts";

/** Undefined unless `slot` is a `type WeightPerGas`, or a `type Weigher` that leads to `FixedWeightBounds`. */
export function flatRateOf(slot: RustItem, values: Values): FlatRate | undefined {
  if (slot.name === "WeightPerGas") return rateAt(pathsIn(aliasedType(textOf(slot)))[0], slot.module, values);
  let alias: RustItem | undefined = slot.name === "Weigher" ? slot : undefined;
  for (let aliases = 0; alias?.kind === "type" && aliases < MOST_ALIASES; aliases++) {
    const [weigher = [], firstArgument] = pathsIn(aliasedType(textOf(alias)));
    if (weigher.at(-1) === "FixedWeightBounds") return rateAt(firstArgument, alias.module, values);
    alias = itemAt(weigher, alias.module, values);
  }
  return undefined;
}

function itemAt(path: Path, from: Module, values: Values): RustItem | undefined {
  const [target] = values.resolve(path, from);
  return target?.kind === "item" ? target.item : undefined;
}

function rateAt(path: Path | undefined, from: Module, values: Values): FlatRate | undefined {
  if (!path) return undefined;
  const rate = attempt(() => timeAndProofOf(values.get({ text: path.join("::"), scope: { module: from } })));
  if (!(rate instanceof Unevaluable)) return rate;
  const constant = itemAt(path, from, values);
  return constant && { code: withoutLayout(textOf(constant).replace(/^[^=]*=|;$/g, "")) };
}
