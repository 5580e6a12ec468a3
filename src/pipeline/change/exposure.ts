// How far an edit spreads among the pallets of one runtime. It goes by the runtime's source and the manifests alone.
//
// An edit spreads from a crate to those that depend on it, from a name to the code that has the same word, and from a
// setting to its pallet. That may take in more pallets than it must, but never fewer.

import { groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import { type Definition, namesOf } from "../../runtime/calls/definitions.ts";
import type { RuntimePallets } from "../../runtime/calls/runtime-pallets.ts";
import { type Configuration, isFrameSystem } from "../../runtime/charges/configurations.ts";
import type { Crates } from "../../runtime/names/crates.ts";
import type { Module, RustItem } from "../../runtime/names/items.ts";

/** Everything names these, and they define no weight. */
const NOT_FOLLOWED = /^(Runtime(Call|Event|Origin|Task|HoldReason|FreezeReason)?|Self|_|)$|[^\w*]/;
/** Stands for every name. */
export const ANY_NAME = "*";
/** An edit that reaches this many names has reached most pallets, and following it further takes longer than it spares. */
const MOST_WORDS = 60;
const UMBRELLA_CRATES = ["polkadot_sdk", "frame"];

/** Its methods work only within `Project.retryUntilLoaded`. */
export class Exposure {
  /** The pallets that the edit has reached, each with the names of those of its settings that it has reached. */
  readonly settings = new Map<Configuration, Set<string>>();
  readonly #pallets: RuntimePallets;
  readonly #crates: Crates;
  readonly #folder: string;
  /** The crates that the runtime depends on. Its own is followed by its definitions instead. */
  readonly #dependencies: readonly string[];
  readonly #words = new Set<string>();
  /** The modules with a glob import that was reached, and has yet to be followed. */
  readonly #withGlobs = new Set<string>();
  readonly #reachedCrates = new Set<string>();

  constructor(pallets: RuntimePallets, crates: Crates) {
    this.#pallets = pallets;
    this.#crates = crates;
    this.#folder = pallets.code.folder;
    this.#dependencies = [...crates.closureOf(this.#folder)].filter((crate) => crate !== this.#folder);
  }

  /** Follows all that has been reached so far through the runtime's source. False if it must be taken to lead anywhere. */
  spread(definitions: () => readonly Definition[]): boolean {
    let unreached: readonly Definition[] | undefined;
    for (let searched = 0; searched < this.#words.size || this.#withGlobs.size > 0; ) {
      if (this.#words.has(ANY_NAME) || this.#words.size > MOST_WORDS) return false;
      const words = new RegExp(`\\b(?:${[...this.#words].slice(searched).join("|") || "\\0"})\\b`);
      const modules = new Set(this.#withGlobs);
      const seesGlob: (module: Module) => boolean = memoised(
        (module) => modules.has(placeOf(module)) || (module.parent !== undefined && seesGlob(module.parent)),
      );
      searched = this.#words.size;
      this.#withGlobs.clear();
      const parts = groupBy(unreached ?? definitions(), ({ code, item }) => words.test(code) || seesGlob(item.module));
      for (const definition of parts.get(true) ?? []) this.reachDefinition(definition);
      unreached = parts.get(false) ?? [];
    }
    return true;
  }

  reachName(name: string): void {
    if (!NOT_FOLLOWED.test(name)) this.#words.add(name);
  }

  /** It may be one of the other side's. */
  reachDefinition(definition: Definition): void {
    const { configuration: written, item, imported } = definition;
    if (imported === "*") this.#reachGlob(item);
    else for (const name of namesOf(definition)) this.reachName(name);
    for (const configuration of written ? this.#pallets.code.configurations : []) {
      if (configuration.pallet !== written?.pallet) continue;
      this.reachPallet(configuration);
      this.settings.get(configuration)?.add(item.name);
    }
  }

  /** Any name in its module, or below, may be the glob's. Other modules get such a name by a path through this one. */
  #reachGlob({ module }: RustItem): void {
    this.#withGlobs.add(placeOf(module));
    this.reachName(module.declaration?.name ?? ANY_NAME);
  }

  reachPallet(configuration: Configuration): void {
    if (this.settings.has(configuration)) return;
    this.settings.set(configuration, new Set());
    this.reachName(isFrameSystem(configuration) ? ANY_NAME : (configuration.module.at(-1) ?? ""));
    const crate = this.#pallets.crateOf(configuration);
    if (crate !== undefined) {
      this.reachName(this.#pallets.entryOf(configuration)?.name ?? "");
      this.reachCrate(crate);
      return;
    }
    // A pallet from outside has no code here, but a crate that depends on it can name its settings.
    const names = [...configuration.module, ...UMBRELLA_CRATES];
    for (const each of this.#dependencies)
      if (names.some((name) => this.#crates.dependenciesOf(each).has(name))) this.reachCrate(each);
  }

  reachCrate(start: string): void {
    if (start === this.#folder || this.#reachedCrates.has(start)) return;
    const dependents = this.#dependencies.filter((crate) => this.#crates.closureOf(crate).has(start));
    for (const crate of dependents) this.#reachedCrates.add(crate);
    for (const [name, crate] of this.#crates.dependenciesOf(this.#folder))
      if (crate !== null && dependents.includes(crate)) this.reachName(name);
    for (const configuration of this.#pallets.code.configurations)
      if (dependents.includes(this.#pallets.crateOf(configuration) ?? this.#folder)) this.reachPallet(configuration);
  }
}

/** The same for a module on both sides. */
function placeOf({ file, folder }: Module): string {
  return `${file} ${folder}`;
}
