// The constants that price much at once and that no benchmark writes: every XCM instruction, or each unit of EVM gas.

import { aliasedType, type Path, pathsIn } from "../parse/rust/paths.ts";
import { withoutLayout } from "../parse/rust/scan.ts";
import { attempt, Unevaluable } from "../parse/unevaluable.ts";
import { type Entry, type Module, textOf } from "./modules.ts";
import { partsOf } from "./prices.ts";
import type { Resolver } from "./resolver.ts";
import type { FlatRate } from "./snapshot.ts";
import type { Values } from "./values.ts";
import { MOST_ALIASES } from "./wiring.ts";

export function flatRateOf(slot: Entry, resolver: Resolver, values: Values): FlatRate | undefined {
  if (slot.name === "WeightPerGas") return rateAt(pathsIn(aliasedType(textOf(slot)))[0], slot.module, resolver, values);
  let alias: Entry | undefined = slot.name === "Weigher" ? slot : undefined;
  for (let depth = 0; alias?.kind === "type" && depth < MOST_ALIASES; depth++) {
    const [head = [], unit] = pathsIn(aliasedType(textOf(alias)));
    if (head.at(-1) === "FixedWeightBounds") return rateAt(unit, alias.module, resolver, values);
    alias = itemAt(head, alias.module, resolver);
  }
  return undefined;
}

function itemAt(path: Path, from: Module, resolver: Resolver): Entry | undefined {
  const [target] = resolver.resolve(path, from);
  return target?.kind === "item" ? target.entry : undefined;
}

function rateAt(path: Path | undefined, from: Module, resolver: Resolver, values: Values): FlatRate | undefined {
  if (!path) return undefined;
  const rate = attempt(() => partsOf(values.get(path, from)));
  if (!(rate instanceof Unevaluable)) return rate;
  const item = itemAt(path, from, resolver);
  return item && { code: withoutLayout(textOf(item).replace(/^[^=]*=|;$/g, "")) };
}
