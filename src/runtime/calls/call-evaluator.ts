// What one call is charged in one runtime.

import type { Call, WatchedAttribute } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { constant } from "../../model/linear.ts";
import type { Passage } from "../../model/passage.ts";
import type { SourceItem } from "../../model/source-item.ts";
import { readType } from "../../parse/rust/types.ts";
import { type Charged, evaluateCharge } from "../../parse/substrate/charge.ts";
import { withoutTrait } from "../../parse/substrate/names.ts";
import type { Extension } from "../../parse/substrate/run.ts";
import { weight } from "../../parse/substrate/values.ts";
import { struct } from "../charges/block-weights-builder.ts";
import type { Configuration } from "../charges/configurations.ts";
import type { RuntimeSource } from "../charges/runtime-source.ts";
import { headOf, type RustItem } from "../names/items.ts";
import { bindGenerics, type CodeScope } from "../names/types.ts";
import type { Runtime } from "../snapshot.ts";
import { argumentTypeOf } from "./argument-types.ts";
import type { Attribute, CallItem, PalletFunction } from "./call-items.ts";
import { followUnevaluated, isForeignLogic } from "./unevaluated.ts";

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class CallEvaluator {
  readonly #source: RuntimeSource;
  readonly #limits: Runtime["limits"];

  /** The values of `source` must know the runtime's pallets. */
  constructor(source: RuntimeSource, limits: Runtime["limits"]) {
    this.#source = source;
    this.#limits = limits;
  }

  /** `files` are the pallet's. */
  evaluate(call: CallItem, configuration: Configuration, files: readonly string[]): Call {
    const { item, annotation, expression = "" } = call;
    const { modules, values } = this.#source;
    const code = modules.project.cache.withoutLayout(expression).trim();
    const scope = scopeOf(call, configuration);
    const { value: charged, sources } = values.recorder.record((): Charged => {
      const evaluated = this.#charge(call, scope);
      return evaluated.charge ? evaluated : { ...evaluated, functions: followUnevaluated(code, scope, files, values) };
    });
    const { charge, reason, functions } = charged;
    return {
      name: item.name,
      annotation: this.#passageOf(annotation),
      code,
      line: modules.spotOf(item).line,
      index: call.attributes.find(({ name }) => name === "call_index")?.argument.trim(),
      parameters: call.parameters.map(({ name }) => name.replace(/^_/, "")),
      charge,
      reason,
      class: charged.class,
      pays: charged.pays,
      functions: distinctBy(functions, ({ name, file }) => `${file} ${name}`),
      database: this.#databaseOf(code, sources, configuration),
      sources: this.#kept(sources, scope),
    };
  }

  watch(
    { name, item, argument }: Attribute,
    owner: PalletFunction,
    configuration: Configuration,
    files: readonly string[],
  ): WatchedAttribute {
    const { modules, values } = this.#source;
    const code = modules.project.cache.withoutLayout(argument).trim();
    const scope = scopeOf(owner, configuration);
    const { sources } = values.recorder.record(() => followUnevaluated(code, scope, files, values));
    return {
      name: owner.item.name,
      attribute: name,
      annotation: this.#passageOf(item),
      code,
      sources: this.#kept(sources, scope),
    };
  }

  #charge(call: CallItem, scope: CodeScope): Charged {
    const { expression } = call;
    const { modules, values } = this.#source;
    if (expression === undefined) return { reason: "a feature decides its weight, or it has none", functions: [] };
    const [parsed] = modules.project.cache.outline(`fn charge() { ${expression.trim()} }`).functions;
    if (!parsed) return { reason: "its annotation cannot be read", functions: [] };
    const words = new Set(expression.match(/\w+/g));
    const used = call.parameters.filter(({ name }) => words.has(name));
    const parameters = used.map(({ name, type }) => ({ name, type: readType(type).path.at(-1) ?? "" }));
    const types = used.map(({ type }) => argumentTypeOf(() => ({ text: type, scope }), values));
    return evaluateCharge({ ...parsed, parameters }, types, values.namesIn(scope, expression), this.#blockWeights);
  }

  /** For `T::BlockWeights::get().max_block`, which a call is charged that must have a block to itself. */
  readonly #blockWeights: Extension = (path) => {
    const limits = this.#limits;
    if (path.map(withoutTrait).join("::") !== "T::BlockWeights::get" || !("block" in limits)) return undefined;
    const { time, proof } = limits.block;
    if (proof === null || limits.pov === "unknown") return undefined;
    this.#source.values.recorder.add([{ ...limits.at, name: "BlockWeights", code: `max_block: ${time}, ${proof}` }]);
    return struct({ max_block: weight(constant(time), constant(proof)) });
  };

  /** In the runtime's own crate, `RocksDbWeight` is most likely the runtime's own constant. */
  #databaseOf(annotation: string, sources: readonly SourceItem[], { impl }: Configuration): Call["database"] {
    const { crates } = this.#source.modules;
    const functions = sources.filter(({ code }) => code.includes("DbWeight") && /\bfn\b/.test(code));
    const elsewhere = functions.filter(({ file }) => !crates.cratesWith(file).includes(impl.module.crate));
    const codeOf = (items: readonly SourceItem[]): string => [annotation, ...items.map(({ code }) => code)].join();
    const name = /\b(Rocks|Parity)DbWeight\b/.exec(codeOf(elsewhere))?.[1];
    if (!name) return undefined;
    return { preset: name === "Rocks" ? "rocksdb" : "paritydb", isMixed: /\bDbWeight(Of)?\b/.test(codeOf(functions)) };
  }

  /** Leaves out the imports and the modules on the way to an item. */
  #kept(sources: readonly SourceItem[], scope: CodeScope): SourceItem[] {
    return sources.filter((source) => source.name !== undefined && !isForeignLogic(source, scope, this.#source.values));
  }

  #passageOf(item: RustItem): Passage {
    const { file, line } = this.#source.modules.spotOf(item);
    const { code, start, end } = item;
    const before = code.slice(code.lastIndexOf("\n", start) + 1, start);
    return { path: file, line, text: (before.trim() === "" ? before : "") + code.slice(start, end) };
  }
}

function scopeOf({ impl, scope }: PalletFunction, configuration: Configuration): CodeScope {
  const bounds = headOf(impl).replace(/^impl\s*/, "");
  return { module: scope, generics: bindGenerics(bounds, []), bounds, instance: configuration.impl };
}
