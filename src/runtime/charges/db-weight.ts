// A runtime's `type DbWeight`: the price of a read and of a write.

import { DB_PRESETS, type DbWeights } from "../../model/database.ts";
import { type Path, pathsIn } from "../../parse/rust/paths.ts";
import { asConstant, fieldOf, type Struct } from "../../parse/substrate/values.ts";
import type { Module, RustItem } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";
import type { Values } from "../names/values.ts";
import type { Setting } from "../snapshot.ts";
import type { RuntimeSource } from "./runtime-source.ts";
import { readSetting, structOf } from "./setting.ts";

const FRAME_CRATES = /^(frame_support|frame|polkadot_sdk|polkadot_sdk_frame)$/;
const FRAME_DATABASES = new Map<string, DbWeights>([
  ["RocksDbWeight", DB_PRESETS.rocksdb],
  ["ParityDbWeight", DB_PRESETS.paritydb],
]);

export function dbWeightsOf(runtime: RuntimeSource): Setting<DbWeights> {
  return readSetting("DbWeight", runtime, (type, module) => readPrices(type, module, runtime.values));
}

function readPrices(type: string, module: Module, values: Values): DbWeights {
  if (type === "()") return { read: 0n, write: 0n };
  const [target, another] = values
    .resolve(pathsIn(type)[0] ?? [], module)
    .flatMap((each) => values.resolver.open(each));
  if (target?.kind === "outside") {
    const isFromFrame = !another && target.origins.some((origin) => FRAME_CRATES.test(origin));
    const preset = isFromFrame && FRAME_DATABASES.get(target.path.at(-1) ?? "");
    if (preset) return preset;
    const constant = !isFromFrame && findInFragment(target.path, module.crate, values.resolver.modules);
    if (constant) return pricesIn(structOf(constant.name, constant.module, values));
  }
  return pricesIn(structOf(type, module, values));
}

function pricesIn(value: Struct): DbWeights {
  return { read: asConstant(fieldOf(value, "read")), write: asConstant(fieldOf(value, "write")) };
}

/**
 * A crate without a manifest is only a fragment of a project, and may lack the `mod` lines that lead to a constant.
 * There, a constant of the right name is taken if the crate has exactly one.
 */
function findInFragment(path: Path, crate: string, modules: Modules): RustItem | undefined {
  if (modules.crates.manifestOf(crate) || (path.length > 1 && path[0] !== "weights")) return undefined;
  const prefix = crate ? `${crate}/` : "";
  const [only, another] = modules.project.files.paths
    .filter((file) => file.startsWith(prefix) && /(db.*|constants)\.rs$/.test(file))
    .flatMap((file) => modules.itemsInFileOf(modules.moduleOf(file)))
    .filter(({ kind, name }) => kind === "const" && name === path.at(-1));
  return another ? undefined : only;
}
