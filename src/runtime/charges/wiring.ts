// Which weights each pallet of a runtime is given.

import { aliasedType, type Path, pathsIn } from "../../parse/rust/paths.ts";
import { isMock } from "../../parse/substrate/candidates.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";
import { fileOf, type Target } from "../names/resolver.ts";
import { MOST_ALIASES, type Values } from "../names/values.ts";
import type { WeightsOrigin, Wiring } from "../snapshot.ts";
import { flatRateOf } from "./flat-rate.ts";

const WEIGHTS_SLOT = /WeightInfo$|^Weights$|Weigher$|^WeightPerGas$/;
/** The runtime and its calls are defined by macros, and hold no weights. */
const RUNTIME_TYPE = /^(Self|Runtime\w*|Call)$/;

interface Search {
  readonly values: Values;
  readonly isWeightFile: (path: string) => boolean;
  /** How many aliases have been followed. */
  readonly aliases: number;
}

export function isWeightsSlot({ name }: RustItem): boolean {
  return WEIGHTS_SLOT.test(name);
}

export function wiringOf(pallet: string, slot: RustItem, values: Values, isWeightFile: Search["isWeightFile"]): Wiring {
  const type = aliasedType(textOf(slot));
  const { value, sources } = values.recorder.record(() => {
    values.recorder.addItem(slot);
    const origin = originOfType(type, slot.module, { values, isWeightFile, aliases: 0 });
    return { ...origin, flatRate: flatRateOf(slot, values) };
  });
  return { pallet, slot: slot.name, type, at: values.resolver.modules.spotOf(slot), ...value, sources };
}

function originOfType(type: string, from: Module, search: Search): WeightsOrigin {
  if (type === "()") return { source: "unit" };
  if (search.aliases > MOST_ALIASES) return { source: "unknown", reason: `\`${type}\` is an alias of itself` };
  if (/^<|[!$]/.test(type)) return { source: "unknown", reason: `\`${type}\` is not a plain type` };
  const paths = pathsIn(type);
  const [outer, ...generics] = paths.map((path) => originOfPath(path, from, search));
  if (!outer) return { source: "outside" };
  if (outer.source === "file") return outer;
  // A wrapper, such as `WeightInfoBounds<Own, …>`, charges what its argument says.
  const ownWeights = generics.find(({ source }) => source === "file");
  const unknownWeights = outer.source === "outside" ? generics.find(({ source }) => source === "unknown") : undefined;
  const wrapped = ownWeights ?? unknownWeights;
  return wrapped ? { ...wrapped, wrapper: paths[0]?.at(-1) } : outer;
}

function originOfPath(path: Path, from: Module, search: Search): WeightsOrigin {
  const name = path.at(-1) ?? "";
  if (isMock(name)) return { source: "test" };
  if (RUNTIME_TYPE.test(name)) return { source: "outside" };
  const [first, ...others] = search.values.resolve(path, from).map((target) => originOfTarget(target, search));
  if (first && others.every((other) => JSON.stringify(other) === JSON.stringify(first))) return first;
  return { source: "unknown", reason: `\`${path.join("::")}\` has ${first ? "several meanings" : "no meaning"}` };
}

function originOfTarget(target: Target, search: Search): WeightsOrigin {
  if (target.kind === "unknown") return { source: "unknown", reason: target.reason };
  if (target.kind === "item" && target.item.kind === "type")
    return originOfType(aliasedType(textOf(target.item)), target.item.module, {
      ...search,
      aliases: search.aliases + 1,
    });
  const file = fileOf(target);
  if (file === undefined) return { source: "outside" };
  return { source: search.isWeightFile(file) ? "file" : "custom", file };
}
