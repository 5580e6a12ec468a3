// Reads the pallets of one revision. What a pallet's source says whatever the runtime is read once for all of them.

import type { PalletCalls } from "../../model/call.ts";
import { memoised } from "../../model/memoised.ts";
import type { Configuration } from "../charges/configurations.ts";
import type { Module } from "../names/items.ts";
import type { Values } from "../names/values.ts";
import type { Wiring } from "../snapshot.ts";
import type { CallEvaluator } from "./call-evaluator.ts";
import { type CallItem, callItemsOf, functionsUnder, type PalletFunction } from "./call-items.ts";
import { functionUsesIn } from "./function-uses.ts";
import { filesOfPallet, palletSourceOf } from "./pallet-source.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";
import { unweighedHooksIn } from "./unweighed-hooks.ts";

/** These bear on what a call or a task is charged, beside its weight. */
const WATCHED_ATTRIBUTES = ["weight_of_authorize", "feeless_if", "task_weight"];

interface PalletFacts extends Pick<PalletCalls, "hooks" | "uses" | "unread"> {
  readonly files: readonly string[];
  readonly calls: readonly CallItem[];
  readonly tasks: readonly PalletFunction[];
}

/** The runtime that a pallet is read for. */
export interface Host {
  readonly pallets: RuntimePallets;
  readonly evaluator: CallEvaluator;
  readonly wirings: readonly Wiring[];
}

export class PalletReader {
  /** They know no runtime. */
  readonly values: Values;
  readonly #isWeightFile: (path: string) => boolean;

  constructor(values: Values, isWeightFile: (path: string) => boolean) {
    this.values = values;
    this.#isWeightFile = isWeightFile;
  }

  /** Undefined if the configuration is of no pallet that the repository has. */
  async read(configuration: Configuration, host: Host): Promise<PalletCalls | undefined> {
    const { project } = this.values.resolver.modules;
    const { pallets, evaluator, wirings } = host;
    const known = await project.retryUntilLoaded(() => {
      const top = pallets.moduleOf(configuration);
      return (
        top && { facts: this.#factsOf(top), id: pallets.idOf(configuration), entry: pallets.entryOf(configuration) }
      );
    });
    if (!known) return undefined;
    const { facts, id, entry } = known;
    const items = entry?.hasCalls === false ? [] : facts.calls;
    const attributes = [...items, ...facts.tasks].flatMap((owner) =>
      owner.attributes
        .filter(({ name }) => WATCHED_ATTRIBUTES.includes(name))
        .map((attribute) => ({ attribute, owner })),
    );
    const [calls, watched] = await Promise.all([
      project.mapUntilLoaded(items, (item) => evaluator.evaluate(item, configuration, facts.files)),
      project.mapUntilLoaded(attributes, ({ attribute, owner }) =>
        evaluator.watch(attribute, owner, configuration, facts.files),
      ),
    ]);
    return {
      pallet: configuration.pallet,
      id,
      weightFiles: wirings.flatMap((wiring) => (wiring.id === id && (wiring.file ?? wiring.weights?.file)) || []),
      calls,
      watched,
      hooks: facts.hooks,
      uses: facts.uses,
      unread: facts.unread,
    };
  }

  readonly #factsOf = memoised((top: Module): PalletFacts => {
    const { resolver } = this.values;
    const { project } = resolver.modules;
    const files = filesOfPallet(top, resolver).filter((file) => !this.#isWeightFile(file));
    project.require(files);
    const source = palletSourceOf(top, resolver);
    const texts = files.map((file) => project.text(file) ?? "");
    return {
      files,
      hooks: unweighedHooksIn(files, top.crate, this.values),
      uses: functionUsesIn(texts, project.cache),
      calls: callItemsOf(source),
      tasks: functionsUnder("pallet::tasks_experimental", source),
      unread: source.unread,
    };
  });
}
