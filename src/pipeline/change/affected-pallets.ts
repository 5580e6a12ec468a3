// The pallets of a runtime whose calls a change can affect. It goes by the runtime's source and the manifests, so the
// other pallets need not be read.
//
// An edit spreads from a crate to those that depend on it, from a name to the code that has the same word, and from a
// setting to its pallet. That may take in more pallets than it must, but never fewer.

import { groupBy } from "../../model/group-by.ts";
import { baseName, isTestPath } from "../../model/location.ts";
import type { Side } from "../../model/revision.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import { type Definition, definitionsIn } from "../../runtime/calls/definitions.ts";
import type { RuntimePallets } from "../../runtime/calls/runtime-pallets.ts";
import { type Configuration, isFrameSystem } from "../../runtime/charges/configurations.ts";
import type { Crates } from "../../runtime/names/crates.ts";
import type { Wiring } from "../../runtime/snapshot.ts";
import type { RevisionReader } from "../revision-reader.ts";
import type { Change } from "./change.ts";
import { hasSamePricing } from "./spread.ts";

/** Everything names these, and they define no weight. */
const NOT_FOLLOWED = /^(Runtime(Call|Event|Origin|Task|HoldReason|FreezeReason)?|Self|_)$|^$|[^\w*]/;
const UMBRELLA_CRATES = ["polkadot_sdk", "frame"];

/** The ids of the pallets, or undefined if any may be affected. */
export async function affectedPallets(
  folder: string,
  change: Change,
  readers: Readonly<Record<Side, RevisionReader>>,
): Promise<ReadonlySet<string> | undefined> {
  const [before, after] = await Promise.all([readers.old.inspect(folder), readers.new.inspect(folder)]);
  if (!before || !after || !hasSamePricing(before.runtime, after.runtime)) return undefined;
  if (change.changesLinks || readers.new.inspector.modules.hasCrossedCrates) return undefined;
  const next = await runtimeOn(readers.new, folder);
  // The two sides share one inspection if the runtime's own source is the same.
  const old = before === after ? undefined : await runtimeOn(readers.old, folder);
  if (!next) return undefined;
  if (![next, old].some((side) => side?.hasOwnPallets)) return new Set();

  const sides = [{ runtime: next, other: old, wirings: after.runtime.wirings }];
  if (old) sides.push({ runtime: old, other: next, wirings: before.runtime.wirings });
  const affected = await Promise.all(
    sides.map(({ runtime, other, wirings }) =>
      runtime.reader.inspector.project.retryUntilLoaded(() => {
        const spread = new Spread(runtime);
        spread.fromFiles(change, wirings);
        if (other) spread.fromDifferences(other);
        return spread.finish();
      }),
    ),
  );
  return affected.includes(undefined) ? undefined : new Set(affected.flatMap((ids) => ids ?? []));
}

interface RuntimeOnSide {
  readonly reader: RevisionReader;
  readonly pallets: RuntimePallets;
  readonly hasOwnPallets: boolean;
  readonly definitions: () => readonly Definition[];
  /** By each crate that the runtime depends on, the crates of this repository that it names. */
  readonly dependencies: ReadonlyMap<string, string>;
}

async function runtimeOn(reader: RevisionReader, folder: string): Promise<RuntimeOnSide | undefined> {
  const { project, modules } = reader.inspector;
  const pallets = await reader.inspector.palletsOf(folder);
  if (!pallets) return undefined;
  return project.retryUntilLoaded(() => {
    const crates = pallets.code.configurations.map(pallets.crateOf);
    const ownDependenciesOf = (crate: string): string =>
      [...modules.crates.dependenciesOf(crate)].filter(([, path]) => path !== null).join(" ");
    let definitions: Definition[] | undefined;
    // This loads all that the definitions need, so that the other side can ask for them too.
    for (const configuration of pallets.code.configurations) pallets.idOf(configuration);
    return {
      reader,
      pallets,
      hasOwnPallets: crates.some((crate) => crate !== undefined),
      definitions: () => (definitions ??= definitionsIn(pallets, project.cache)),
      dependencies: new Map([...modules.crates.closureOf(folder)].map((crate) => [crate, ownDependenciesOf(crate)])),
    };
  });
}

/** Its methods work only within `Project.retryUntilLoaded`. */
class Spread {
  readonly #runtime: RuntimeOnSide;
  readonly #crates: Crates;
  readonly #folder: string;
  readonly #words = new Set<string>();
  readonly #reachedCrates = new Set<string>();
  readonly #configurations = new Set<Configuration>();

  constructor(runtime: RuntimeOnSide) {
    this.#runtime = runtime;
    this.#crates = runtime.reader.inspector.modules.crates;
    this.#folder = runtime.pallets.code.folder;
  }

  fromFiles({ changedPaths, changedSources }: Change, wirings: readonly Wiring[]): void {
    const { reader, pallets, dependencies } = this.#runtime;
    const sources = new Set(changedSources);
    for (const path of changedPaths) {
      const isCode = sources.has(path) || (path.endsWith(".rs") && !isTestPath(path));
      if (!isCode || isBenchmarkPath(path)) continue;
      // The file of one pallet's weights, among those of others, goes by its name.
      const isWeightFile = reader.listing.weightFiles.has(path);
      for (const crate of this.#crates.cratesWith(path).filter((each) => dependencies.has(each))) {
        if (isWeightFile && (crate === this.#folder || path.includes("/weights/")))
          this.#words.add(path.endsWith("/mod.rs") ? "*" : baseName(path).replace(/\W.*/, ""));
        else this.#reachCrate(crate);
      }
    }
    const wiredTo = (test: (file: string) => boolean): Set<string> =>
      new Set(wirings.flatMap(({ id, file, source }) => (source === "file" && file && test(file) ? id : [])));
    const withChangedFile = wiredTo((file) => changedPaths.has(file));
    // A file that is written by hand may use anything of the runtime's.
    const withOpenFile = wiredTo((file) => reader.traitsOf(file)?.isSelfContained === false);
    for (const configuration of pallets.code.configurations) {
      const [id, crate] = [pallets.idOf(configuration), pallets.crateOf(configuration)];
      if (withChangedFile.has(id) || crate === this.#folder || (crate !== undefined && withOpenFile.has(id)))
        this.#reachConfiguration(configuration);
    }
  }

  /** From what the other side of the runtime lacks. */
  fromDifferences(other: RuntimeOnSide): void {
    const keyOf = ({ names, code }: Definition): string => `${names} ${code}`;
    const known = new Set(other.definitions().map(keyOf));
    for (const definition of this.#runtime.definitions()) if (!known.has(keyOf(definition))) this.#reach(definition);
    for (const [crate, own] of this.#runtime.dependencies)
      if (other.dependencies.get(crate) !== own) this.#reachCrate(crate);
  }

  finish(): string[] | undefined {
    const { pallets, definitions } = this.#runtime;
    let unreached = this.#words.size > 0 ? definitions() : [];
    for (let searched = 0; searched < this.#words.size; ) {
      if (this.#words.has("*")) return undefined;
      const words = new RegExp(`\\b(?:${[...this.#words].slice(searched).join("|")})\\b`);
      searched = this.#words.size;
      const parts = groupBy(unreached, ({ code }) => words.test(code));
      for (const definition of parts.get(true) ?? []) this.#reach(definition);
      unreached = parts.get(false) ?? [];
    }
    return [...this.#configurations].map(pallets.idOf);
  }

  #reach({ names, configuration }: Definition): void {
    for (const name of names) if (!NOT_FOLLOWED.test(name)) this.#words.add(name);
    if (configuration) this.#reachConfiguration(configuration);
  }

  #reachConfiguration(configuration: Configuration): void {
    if (this.#configurations.has(configuration)) return;
    this.#configurations.add(configuration);
    const { pallets, dependencies } = this.#runtime;
    const name = configuration.module.at(-1) ?? "";
    this.#words.add(isFrameSystem(configuration) ? "*" : name);
    const crate = pallets.crateOf(configuration);
    // Code can name a pallet's settings only if its crate depends on the pallet's.
    const names = [...configuration.module, ...UMBRELLA_CRATES];
    const dependsOnIt = (each: string): boolean => names.some((own) => this.#crates.dependenciesOf(each).has(own));
    for (const each of crate === undefined ? [...dependencies.keys()].filter(dependsOnIt) : [crate])
      this.#reachCrate(each);
  }

  /** The runtime's own crate is followed by its definitions instead. */
  #reachCrate(start: string): void {
    if (start === this.#folder || this.#reachedCrates.has(start)) return;
    const { pallets, dependencies } = this.#runtime;
    const dependents = [...dependencies.keys()].filter(
      (crate) => crate !== this.#folder && this.#crates.closureOf(crate).has(start),
    );
    for (const crate of dependents) this.#reachedCrates.add(crate);
    for (const [name, crate] of this.#crates.dependenciesOf(this.#folder))
      if (crate !== null && dependents.includes(crate)) this.#words.add(name);
    for (const configuration of pallets.code.configurations)
      if (dependents.includes(pallets.crateOf(configuration) ?? this.#folder)) this.#reachConfiguration(configuration);
  }
}
