// Reads one `type NAME = …` of a runtime's configuration as a value.

import { aliasedType, pathsIn } from "../../parse/rust/paths.ts";
import { priced } from "../../parse/substrate/arithmetic.ts";
import type { Extension } from "../../parse/substrate/run.ts";
import { asConstant, asCost, type Struct, type Value } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import { type Module, textOf } from "../names/items.ts";
import type { Values } from "../names/values.ts";
import type { Setting } from "../snapshot.ts";
import { type Configuration, settingsNamed } from "./configurations.ts";

export interface TimeAndProof {
  readonly time: bigint;
  readonly proof: bigint;
}

/** `read` gets the type after the `=`, and may throw `Unevaluable`. */
export function readSetting<T extends object>(
  name: string,
  configurations: readonly Configuration[],
  values: Values,
  read: (type: string, module: Module) => T,
): Setting<T> {
  const { value, sources } = values.recorder.record(() => {
    const items = settingsNamed(name, configurations);
    for (const item of items) values.recorder.addItem(item);
    const [only, another] = new Map(items.map((item) => [aliasedType(textOf(item)), item]));
    if (!only) return { unresolved: `it sets no \`type ${name}\`` };
    if (another) return { unresolved: `it has several different \`type ${name}\`s` };
    const [type, item] = only;
    const result = attempt(() => read(type, item.module));
    if (result instanceof Unevaluable) return { unresolved: result.message };
    return { ...result, at: values.resolver.modules.spotOf(item) };
  });
  return { ...value, sources };
}

/** What `type::get()` gives. Throws `Unevaluable` unless that is a struct. */
export function structOf(type: string, module: Module, values: Values, extension?: Extension): Struct {
  const value = values.get(pathsIn(type)[0] ?? [type], module, extension);
  if (value.kind !== "struct") throw new Unevaluable(`\`${type}\` has no value that can be read`);
  return value;
}

/** Throws `Unevaluable` unless `value` is a constant weight. */
export function timeAndProofOf(value: Value): TimeAndProof {
  const { time, proof } = priced(asCost(value));
  return { time: asConstant({ kind: "integer", value: time }), proof: asConstant({ kind: "integer", value: proof }) };
}
