// Which weights each pallet of a runtime is given. All here works only within `Project.retryUntilLoaded`.

import type { Spot } from "../../model/passage.ts";
import { NO_TRACE, type Trace } from "../../model/trace.ts";
import { aliasedType, readImplHead } from "../../parse/rust/paths.ts";
import { headOf, type RustItem, textOf } from "../names/items.ts";
import type { WeightsType, Wiring } from "../snapshot.ts";
import type { Piece } from "../traces/piece.ts";
import { type Configuration, defaultsOf } from "./configurations.ts";
import { flatRateOf } from "./flat-rate.ts";
import { outsideCrateAt, startOf } from "./pallet-id.ts";
import { type RuntimeSource, WEIGHTS_SLOT } from "./runtime-source.ts";
import type { WeightsOrigins } from "./weights-origin.ts";

const GENERATED_TYPE = /\bweights::(\w+::)*\w*Weight(Info)?<(Runtime|Self)>/;

/** A pallet may call the setting anything, but the generator's types are told by their names. */
export function isWeightsSlot(setting: RustItem): boolean {
  return (
    WEIGHTS_SLOT.test(setting.name) || GENERATED_TYPE.test(textOf(setting).replace(/<(?!Runtime>|Self>)[\s\S]*/, ""))
  );
}

export function wiringOf(
  configuration: Configuration,
  slot: RustItem,
  runtime: RuntimeSource,
  origins: WeightsOrigins,
): Wiring {
  const { source, file, reason, wrapper, owner, written } = origins.of(slot);
  const twins = runtime.twinsOf(configuration, slot.name);
  const ofUnit = source === "unit" ? weightsOfUnit(configuration, runtime) : undefined;
  const named = file && owner && runtime.rows.defines(file, owner) !== false ? { file, owner } : undefined;
  const flatRate = flatRateOf(slot, runtime.values);
  const isFromOutside = source === "outside" && !flatRate && written;
  const { pallet, id, at } = runtime.palletAt(configuration, slot);
  const type = aliasedType(textOf(slot));
  const roots = ofUnit?.pieces?.length ? [...twins, ...ofUnit.pieces] : twins;
  const isPlain = named !== undefined && twins.length === 1 && type.replace(/<\w+>$/, "").endsWith(`::${owner}`);
  return {
    pallet,
    id,
    at,
    slot: slot.name,
    type,
    source,
    file,
    reason,
    wrapper,
    flatRate,
    weights: twins.length === 1 ? (named ?? ofUnit?.weights) : undefined,
    stockCrate: isFromOutside
      ? outsideCrateAt(written.path, written.from, runtime.tracer.resolver)
      : ofUnit?.stockCrate,
    trace: isPlain ? plainTraceOf(slot, at, named) : runtime.trace(roots),
  };
}

/** Nearly every wiring just names a type of a weight file. Following its names again would add nothing to that. */
function plainTraceOf(slot: RustItem, { file: path, line }: Spot, { file, owner }: WeightsType): Trace {
  const items = [{ name: slot.name, path, line, text: textOf(slot) }];
  return { code: `@0 ::${owner} < Self >`, items, weightFiles: [file], origins: [], crates: [] };
}

/** Undefined unless the pallet is configured with `derive_impl`. */
export function defaultWiringOf(configuration: Configuration, runtime: RuntimeSource): Wiring | undefined {
  if (!defaultsOf(configuration.impl)) return undefined;
  const { weights, stockCrate } = weightsOfUnit(configuration, runtime);
  const pallet = runtime.palletAt(configuration, configuration.impl);
  return { ...pallet, slot: "WeightInfo", type: "()", source: "unit", weights, stockCrate, trace: NO_TRACE };
}

interface UnitWeights extends Pick<Wiring, "weights" | "stockCrate"> {
  /** The functions of the `impl WeightInfo for ()`, if that stands in no weight file. */
  readonly pieces?: readonly Piece[];
}

/** `()` charges what the pallet's own crate has implemented for it. */
function weightsOfUnit({ module: path, impl }: Configuration, runtime: RuntimeSource): UnitWeights {
  const { modules, rows, tracer } = runtime;
  const stockCrate = outsideCrateAt(path, impl.module, tracer.resolver);
  if (stockCrate) return { stockCrate };
  const isCrate = path.length === 1;
  const [pallet] = isCrate ? [startOf(path, impl.module, tracer.resolver)] : tracer.resolver.resolve(path, impl.module);
  if (pallet?.kind !== "module") return {};
  const files = rows.paths.filter((file) => file.startsWith(`${pallet.module.folder}/`) && rows.defines(file, "()"));
  const [only, another] = files.map((file): WeightsType => ({ file, owner: "()" }));
  if (only) return another ? {} : { weights: only };

  const items = modules
    .below(pallet.module, ({ file }) => !rows.isWeightFile(file))
    .flatMap((each) => modules.itemsOf(each) ?? []);
  return { pieces: items.filter(implementsWeightsForUnit).flatMap(tracer.index.piecesOf) };
}

function implementsWeightsForUnit(item: RustItem): boolean {
  if (item.kind !== "impl" || item.isOffChain || !headOf(item).includes("WeightInfo")) return false;
  return readImplHead(headOf(item)).type === "()";
}
