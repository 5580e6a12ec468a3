// Evaluates the calls of a runtime's pallets.

import type { Call, PalletCalls, UnweighedHook, WatchedAttribute } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import type { Passage } from "../../model/passage.ts";
import type { SourceItem } from "../../model/source-item.ts";
import type { Trace } from "../../model/trace.ts";
import { endOfGenerics } from "../../parse/rust/tokens.ts";
import { readType } from "../../parse/rust/types.ts";
import { type Charged, evaluateCharge } from "../../parse/substrate/charge.ts";
import { mentionsIn } from "../../parse/substrate/mentions.ts";
import type { Configuration } from "../charges/configurations.ts";
import type { RuntimeSource } from "../charges/runtime-source.ts";
import { headOf, type Module, type RustItem } from "../names/items.ts";
import { bindGenerics, type CodeScope } from "../names/types.ts";
import type { Values } from "../names/values.ts";
import type { Wiring } from "../snapshot.ts";
import { argumentTypeOf } from "./argument-types.ts";
import { type CallItem, callItemsOf, functionsUnder, type PalletFunction } from "./call-items.ts";
import { functionUsesIn } from "./function-uses.ts";
import { filesOfPallet } from "./pallet-source.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";
import { unweighedHooksIn } from "./unweighed-hooks.ts";

/** These bear on what a call or a task is charged, beside its weight. */
const WATCHED_ATTRIBUTES = ["weight_of_authorize", "feeless_if", "task_weight"];

/** What a pallet's source says whatever the runtime, so that each of a revision's runtimes can take it over. */
export interface PalletFacts extends Pick<PalletCalls, "hooks" | "uses"> {
  readonly calls: readonly CallItem[];
  readonly tasks: readonly PalletFunction[];
}

export class CallReader {
  readonly #pallets: RuntimePallets;
  readonly #runtime: RuntimeSource;
  readonly #values: Values;
  readonly #known: Map<Module, PalletFacts>;
  readonly #withTraces: boolean;

  /** `runtime` must have values that know `pallets`. Only a comparison has use for traces. */
  constructor(pallets: RuntimePallets, runtime: RuntimeSource, known: Map<Module, PalletFacts>, withTraces: boolean) {
    this.#pallets = pallets;
    this.#runtime = runtime;
    this.#values = runtime.values;
    this.#known = known;
    this.#withTraces = withTraces;
  }

  /** Undefined if the configuration is of no pallet that the repository has. */
  async read(configuration: Configuration, wirings: readonly Wiring[]): Promise<PalletCalls | undefined> {
    const { project } = this.#runtime.modules;
    const pallets = this.#pallets;
    const top = await project.retryUntilLoaded(() => pallets.moduleOf(configuration));
    if (!top) return undefined;
    const facts = await project.retryUntilLoaded(() => this.#factsOf(top));
    const entry = await project.retryUntilLoaded(() => pallets.entryOf(configuration));
    const items = entry?.hasCalls === false ? [] : facts.calls;
    const watched = [...items, ...facts.tasks].filter(() => this.#withTraces);
    const [calls, attributes, id] = await Promise.all([
      project.mapUntilLoaded(items, (item) => this.#callOf(item, configuration, items)),
      project.mapUntilLoaded(watched, (each) => this.#watchedAttributesOf(each)),
      project.retryUntilLoaded(() => pallets.idOf(configuration)),
    ]);
    return {
      pallet: configuration.pallet,
      id,
      weightFiles: wirings.flatMap((wiring) => (wiring.id === id && (wiring.file ?? wiring.weights?.file)) || []),
      calls: distinctBy(calls, ({ name }) => name),
      watched: attributes.flat(),
      hooks: facts.hooks,
      uses: facts.uses,
    };
  }

  /** Those of files that are in no pallet, such as a runtime's migrations. */
  async hooksIn(files: readonly string[]): Promise<UnweighedHook[]> {
    const { project, crates } = this.#runtime.modules;
    const hooksInFile = (file: string): UnweighedHook[] =>
      unweighedHooksIn([file], crates.crateOf(file) ?? "", this.#values);
    return (await project.mapUntilLoaded(files, hooksInFile)).flat();
  }

  #factsOf(top: Module): PalletFacts {
    const known = this.#known.get(top);
    if (known) return known;
    const { project } = this.#runtime.modules;
    const files = filesOfPallet(top, this.#values.resolver).filter((file) => !this.#runtime.rows.isWeightFile(file));
    project.require(files);
    const source = this.#pallets.sourceOf(top);
    const facts = {
      hooks: unweighedHooksIn(files, top.crate, this.#values),
      uses: functionUsesIn(
        files.map((file) => project.text(file) ?? ""),
        project.cache,
      ),
      calls: callItemsOf(source),
      tasks: functionsUnder("pallet::tasks_experimental", source),
    };
    this.#known.set(top, facts);
    return facts;
  }

  #callOf(call: CallItem, configuration: Configuration, siblings: readonly CallItem[]): Call {
    const { item, annotation, expression = "" } = call;
    const { modules } = this.#runtime;
    const code = modules.project.cache.withoutLayout(expression).trim();
    const differs = (other: CallItem): boolean => other.item.name === item.name && other.expression !== call.expression;
    const { value: charged, sources } = this.#values.recorder.record((): Charged => {
      if (siblings.some(differs))
        return { reason: "it has several definitions, under different features", functions: [] };
      return this.#evaluate(call, configuration);
    });
    const { charge } = charged;
    // The evaluator stops at the first thing that it does not understand, and so may not have come to every function.
    const unreached = charge ? [] : mentionsIn(expression).map(({ name }) => ({ name }));
    const mayChangeUnseen = !charge || charge.isDearest;
    return {
      name: item.name,
      annotation: this.#passageOf(annotation),
      code,
      line: modules.spotOf(item).line,
      parameters: call.parameters.map(({ name }) => name.replace(/^_/, "")),
      charge,
      reason: charged.reason,
      class: charged.class,
      pays: charged.pays,
      functions: [
        ...charged.functions,
        ...distinctBy(unreached, ({ name }) => name).filter(
          (each) => !charged.functions.some(({ name }) => name === each.name),
        ),
      ],
      database: this.#databaseOf(code, sources),
      sources: sources.filter(({ name }) => name !== undefined),
      trace: this.#withTraces && mayChangeUnseen ? this.#traceOf(annotation, call) : undefined,
    };
  }

  /** In the runtime's own crate, `RocksDbWeight` is most likely the runtime's own constant. */
  #databaseOf(annotation: string, sources: readonly SourceItem[]): Call["database"] {
    const { crates } = this.#runtime.modules;
    const functions = sources.filter(({ code }) => code.includes("DbWeight") && /\bfn\b/.test(code));
    const outside = functions.filter(({ file }) => crates.crateOf(file) !== this.#pallets.code.folder);
    const codeOf = (items: readonly SourceItem[]): string => annotation + items.map(({ code }) => code).join();
    const name = /\b(Rocks|Parity)DbWeight\b/.exec(codeOf(outside))?.[1];
    if (!name) return undefined;
    return { preset: name === "Rocks" ? "rocksdb" : "paritydb", isMixed: /\bDbWeight(Of)?\b/.test(codeOf(functions)) };
  }

  #evaluate(call: CallItem, configuration: Configuration): Charged {
    const { expression } = call;
    if (expression === undefined)
      return { reason: "it has no one `#[pallet::weight]` in the chain's build", functions: [] };
    const { cache } = this.#runtime.modules.project;
    const [parsed] = cache.outline(`fn charge() { ${expression.trim()} }`).functions;
    if (!parsed) return { reason: "its `#[pallet::weight]` cannot be read", functions: [] };
    const scope = { ...this.#scopeOf(call.impl)(call.scope), instance: configuration.impl };
    const words = new Set(expression.match(/\w+/g));
    const used = call.parameters.filter(({ name }) => words.has(name));
    const parameters = used.map(({ name, type }) => ({ name, type: readType(type).path.at(-1) ?? "" }));
    const types = used.map(({ type }) => argumentTypeOf(() => ({ text: type, scope }), this.#values));
    return evaluateCharge({ ...parsed, parameters }, types, this.#values.namesIn(scope, expression));
  }

  readonly #scopeOf = memoised((impl: RustItem) =>
    memoised((module: Module): CodeScope => {
      const head = headOf(impl).replace(/^impl\s*/, "");
      const generics = bindGenerics(head.slice(0, endOfGenerics(head, 0)), []);
      return { module, generics, bounds: head };
    }),
  );

  #watchedAttributesOf(owner: PalletFunction): WatchedAttribute[] {
    return owner.attributes
      .filter(({ name }) => WATCHED_ATTRIBUTES.includes(name))
      .map(({ name, item }) => ({
        name: owner.item.name,
        attribute: name,
        at: this.#runtime.modules.spotOf(item),
        trace: this.#traceOf(item, owner),
      }));
  }

  #traceOf(attribute: RustItem, { impl }: PalletFunction): Trace {
    return this.#runtime.trace([{ item: attribute, parent: impl }]);
  }

  #passageOf(item: RustItem): Passage {
    const { file, line } = this.#runtime.modules.spotOf(item);
    const { code, start, end } = item;
    return { path: file, line, text: code.slice(code.lastIndexOf("\n", start) + 1, end) };
  }
}
