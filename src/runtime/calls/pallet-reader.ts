// Reads the pallets of one revision. What a pallet's source says whatever the runtime is read once for all of them.

import type { Call, PalletCalls, UnweighedHook } from "../../model/call.ts";
import { memoised } from "../../model/memoised.ts";
import type { Configuration } from "../charges/configurations.ts";
import type { Module } from "../names/items.ts";
import type { Values } from "../names/values.ts";
import type { Wiring } from "../snapshot.ts";
import type { CallEvaluator } from "./call-evaluator.ts";
import { type Attribute, type CallItem, callItemsOf, functionsUnder, type PalletFunction } from "./call-items.ts";
import { functionUsesIn } from "./function-uses.ts";
import { misreadItemIn } from "./misread-calls.ts";
import { filesOfPallet, palletSourceOf } from "./pallet-source.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";
import { unweighedHooksIn } from "./unweighed-hooks.ts";

/** These bear on what a call or a task is charged, beside its weight. */
const WATCHED_ATTRIBUTES = ["weight_of_authorize", "feeless_if", "task_weight"];

interface PalletItems extends Pick<PalletCalls, "unread"> {
  readonly files: readonly string[];
  readonly calls: readonly CallItem[];
  readonly watched: readonly { readonly attribute: Attribute; readonly owner: PalletFunction }[];
}

/** The runtime that a pallet is read for. */
export interface Host {
  readonly pallets: RuntimePallets;
  readonly evaluator: CallEvaluator;
  readonly wirings: readonly Wiring[];
}

export class PalletReader {
  /** They know no runtime. */
  readonly #values: Values;
  readonly #isWeightFile: (path: string) => boolean;

  constructor(values: Values, isWeightFile: (path: string) => boolean) {
    this.#values = values;
    this.#isWeightFile = isWeightFile;
  }

  /** Undefined if the configuration is of no pallet that the repository has. */
  async read(configuration: Configuration, host: Host): Promise<PalletCalls | undefined> {
    const { project } = this.#values.resolver.modules;
    const { pallets, wirings } = host;
    const pallet = await project.retryUntilLoaded(() => {
      const top = pallets.moduleOf(configuration);
      if (!top) return undefined;
      const { hooks, uses } = this.#bodiesOf(top);
      const id = pallets.idOf(configuration);
      const weightFiles = wirings.flatMap(
        (wiring) => (wiring.id === id && (wiring.file ?? wiring.weights?.file)) || [],
      );
      return { pallet: configuration.pallet, id, weightFiles, hooks, uses, unread: this.#itemsOf(top).unread };
    });
    return pallet && { ...pallet, ...(await this.evaluate(configuration, host, () => true)) };
  }

  async evaluate(
    configuration: Configuration,
    { pallets, evaluator }: Host,
    isWanted: (call: CallItem) => boolean,
  ): Promise<Pick<PalletCalls, "calls" | "watched">> {
    const { project } = this.#values.resolver.modules;
    const items = await project.retryUntilLoaded(() => {
      const top = pallets.moduleOf(configuration);
      return top && pallets.entryOf(configuration)?.hasCalls !== false ? this.#itemsOf(top) : undefined;
    });
    if (!items) return { calls: [], watched: [] };
    const { files } = items;
    const wanted = items.calls.filter(isWanted);
    const evaluateAll = (calls: readonly CallItem[]): Promise<Call[]> =>
      project.mapUntilLoaded(calls, (call) => evaluator.evaluate(call, configuration, files));
    // Most calls need the same files. If the first has loaded them, the others are not begun in vain.
    const first = await evaluateAll(wanted.slice(0, 1));
    const [others, watched] = await Promise.all([
      evaluateAll(wanted.slice(1)),
      project.mapUntilLoaded(items.watched, ({ attribute, owner }) =>
        evaluator.watch(attribute, owner, configuration, files),
      ),
    ]);
    return { calls: [...first, ...others], watched };
  }

  /** Works only within `Project.retryUntilLoaded`. */
  readonly hooksIn: (file: string) => UnweighedHook[] = memoised((file) => unweighedHooksIn(file, this.#values));

  readonly #itemsOf = memoised((top: Module): PalletItems => {
    const source = palletSourceOf(top, this.#values.resolver);
    const calls = callItemsOf(source);
    const watched = [...calls, ...functionsUnder("pallet::tasks_experimental", source)].flatMap((owner) =>
      owner.attributes
        .filter(({ name }) => WATCHED_ATTRIBUTES.includes(name))
        .map((attribute) => ({ attribute, owner })),
    );
    const misread = misreadItemIn(source);
    const spot = misread && this.#values.resolver.modules.spotOf(misread);
    const unread = spot ? `the code from \`${spot.file}:${spot.line}\` on is not understood as Rust` : source.unread;
    return { files: this.#filesOf(top), calls, watched, unread };
  });

  readonly #bodiesOf = memoised((top: Module): Pick<PalletCalls, "hooks" | "uses"> => {
    const { project } = this.#values.resolver.modules;
    const files = this.#filesOf(top);
    project.require(files);
    const texts = files.map((file) => project.text(file) ?? "");
    return { hooks: files.flatMap(this.hooksIn), uses: functionUsesIn(texts, project.cache) };
  });

  #filesOf(top: Module): string[] {
    return filesOfPallet(top, this.#values.resolver).filter((file) => !this.#isWeightFile(file));
  }
}
