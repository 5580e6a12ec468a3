// Reads one `type NAME = …` of a runtime's configuration as a value.

import { aliasedType } from "../../parse/rust/paths.ts";
import { priced } from "../../parse/substrate/arithmetic.ts";
import type { Extension } from "../../parse/substrate/run.ts";
import { asConstant, asCost, type Struct, type Value } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";
import type { Target } from "../names/target.ts";
import { MOST_ALIASES } from "../names/types.ts";
import type { Values } from "../names/values.ts";
import type { Setting } from "../snapshot.ts";
import { type Configuration, defaultsOf, settingsNamed } from "./configurations.ts";
import type { RuntimeSource } from "./runtime-source.ts";

export interface TimeAndProof {
  readonly time: bigint;
  readonly proof: bigint;
}

/** A constant that only hands on another's value, as in `pub const Db: RuntimeDbWeight = RocksDbWeight::get();`. */
const HANDS_ON = /^([\w:]+)::get\(\)$/;

/** `read` gets the type that the setting stands for behind its aliases, and may throw `Unevaluable`. */
export function readSetting<T extends object>(
  name: string,
  runtime: RuntimeSource,
  read: (type: string, module: Module) => T,
): Setting<T> {
  const { system, modules, values } = runtime;
  const items = settingsNamed(name, system);
  const [first] = items;
  const place = first ?? system[0]?.impl;
  const at = place && modules.spotOf(place);
  const trace = runtime.trace(
    (first ? items : system.flatMap((each) => standInsOf(each, runtime))).map((item) => ({ item })),
  );
  const types = new Set(items.map((item) => aliasedType(textOf(item))));
  if (types.size > 1) return { unresolved: `it has several different \`type ${name}\`s`, at, trace };
  if (!place || !at || !(first || takesFrameDefaults(runtime)))
    return { unresolved: `it sets no \`type ${name}\``, at, trace };
  const [type, module] = first ? behindAliases(first, values) : ["()", place.module];
  const result = attempt(() => read(type, module));
  return result instanceof Unevaluable ? { unresolved: result.message, at, trace } : { ...result, at, trace };
}

/** What may make a setting that the configuration leaves out: its macros, and defaults from outside the repository. */
function standInsOf({ impl, macros }: Configuration, { modules, values }: RuntimeSource): RustItem[] {
  const defaults = defaultsOf(impl);
  if (!defaults || values.resolve(defaults, impl.module).some(({ kind }) => kind === "item")) return [...macros];
  const code = `${"\n".repeat(modules.spotOf(impl).line - 1)}type derive_impl = ${defaults.join("::")};`;
  return [
    ...macros,
    { ...impl, kind: "type", name: "derive_impl", code, start: code.indexOf("type"), open: -1, end: code.length },
  ];
}

/** All of frame-system's own defaults have `()` for both the price of storage and the block's limits. */
function takesFrameDefaults({ system, values }: RuntimeSource): boolean {
  return system.every((configuration) => {
    const defaults = defaultsOf(configuration.impl);
    const targets = defaults ? values.resolve(defaults, configuration.impl.module) : [];
    const isFrames = (target: Target): boolean => target.kind === "outside" && target.path.includes("config_preludes");
    return configuration.macros.length === 0 && targets.length > 0 && targets.every(isFrames);
  });
}

function behindAliases(setting: RustItem, values: Values): [type: string, from: Module] {
  let [type, from] = [aliasedType(textOf(setting)), setting.module];
  for (let aliases = 0; aliases < MOST_ALIASES && /^[\w:]+$/.test(type); aliases++) {
    const [target, another] = values.resolve(type.split("::").filter(Boolean), from);
    if (target?.kind !== "item" || another) break;
    const { item } = target;
    const value = aliasedType(textOf(item));
    const next = item.kind === "type" ? value : item.isParameterType ? HANDS_ON.exec(value)?.[1] : undefined;
    if (next === undefined) break;
    [type, from] = [next, item.module];
  }
  return [type, from];
}

/** What `type::get()` gives. Throws `Unevaluable` unless that is a struct. */
export function structOf(type: string, module: Module, values: Values, extension?: Extension): Struct {
  const value = values.get({ text: type, scope: { module } }, extension);
  if (value.kind !== "struct") throw new Unevaluable(`\`${type}\` has no value that can be read`);
  return value;
}

/** Throws `Unevaluable` unless `value` is a constant weight. */
export function timeAndProofOf(value: Value): TimeAndProof {
  const { time, proof } = priced(asCost(value));
  return { time: asConstant({ kind: "integer", value: time }), proof: asConstant({ kind: "integer", value: proof }) };
}
