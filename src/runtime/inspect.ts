// Reads what the runtimes of one revision charge: their wiring, their prices and limits, and their XCM instructions.

import { folderOf, nearestAbove } from "../model/location.ts";
import { asParsed, type Remainder, type WeightFile } from "../model/weight-file.ts";
import { unlessUnreadable } from "../parse/index.ts";
import type { Outline } from "../parse/rust/outline.ts";
import { readOutline } from "../parse/substrate/format.ts";
import { flatRateOf } from "./flat-rate.ts";
import { identify } from "./identity.ts";
import { type Entry, Modules } from "./modules.ts";
import { blockWeightsOf, dbWeightsOf } from "./prices.ts";
import { Project, type SourceFiles, type Workbench } from "./project.ts";
import { Resolver } from "./resolver.ts";
import { asRuntime, candidatesOf, type RuntimeCode, readCrate, type WeightPaths } from "./runtimes.ts";
import type { OwnLimits, Runtime, SnapshotFile } from "./snapshot.ts";
import { type Inspected, usesOf } from "./usage.ts";
import { type Surroundings, Values } from "./values.ts";
import { isWeightsSlot, wiringOf } from "./wiring.ts";

/** What the parser found of a weight file. */
export interface Traits extends Pick<Remainder, "awaits"> {
  readonly isSelfContained: boolean;
}

export interface Inspection {
  readonly runtimes: ReadonlyMap<string, Runtime>;
  /** By path, what is now known of a weight file. */
  readonly files: ReadonlyMap<string, Pick<SnapshotFile, "runtime" | "usage" | "users">>;
}

const SMALL_POV = 5n * 2n ** 20n;

export class Inspector {
  readonly #project: Project;
  readonly #paths: WeightPaths;
  readonly #resolver: Resolver;
  readonly #changed?: readonly string[];
  #code?: Promise<Inspected[]>;
  #facts?: Promise<Map<string, Runtime>>;

  /** With `changed`, a runtime that depends on none of those files is not read. */
  constructor(files: SourceFiles, bench: Workbench, weightFiles: readonly string[], changed?: readonly string[]) {
    const [all, folders] = [new Set(weightFiles), new Set(files.paths.map(folderOf))];
    const isLeaf = (path: string): boolean =>
      all.has(path) && !/(^|\/)(mod|lib)\.rs$/.test(path) && !folders.has(path.slice(0, -3));
    this.#project = new Project(files, bench);
    this.#paths = { isWeightFile: (path) => all.has(path), isLeaf };
    this.#resolver = new Resolver(new Modules(this.#project), isLeaf);
    this.#changed = changed;
  }

  /** The runtimes' code and wiring. It needs no weight file, so it can be asked for while those are parsed. */
  code(): Promise<Inspected[]> {
    this.#code ??= this.#readCode();
    return this.#code;
  }

  /** Each runtime's wiring, prices and limits, by its folder. */
  facts(): Promise<Map<string, Runtime>> {
    const read = async (runtimes: Inspected[]): Promise<Map<string, Runtime>> =>
      new Map(
        await this.#project.settleEach(
          runtimes,
          (runtime) => [runtime.folder, this.#factsOf(runtime, runtimes)] as const,
        ),
      );
    this.#facts ??= this.code().then(read);
    return this.#facts;
  }

  async #readCode(): Promise<Inspected[]> {
    const [project, resolver] = [this.#project, this.#resolver];
    const touched = this.#changed && new Set(this.#changed.map((path) => project.crateOf(path)));
    const found = await project.settleEach(await project.settle(() => candidatesOf(project)), (folder) => {
      if (touched && ![...project.closureOf(folder)].some((each) => touched.has(each))) return undefined;
      return asRuntime(readCrate(folder, resolver.modules, this.#paths), resolver.modules);
    });
    const values = this.#values([]);
    const wired = async (runtime: RuntimeCode): Promise<Inspected> => {
      const slots = runtime.configurations.flatMap(({ pallet, settings }) =>
        settings.filter(isWeightsSlot).map((slot) => ({ pallet, slot })),
      );
      return {
        ...runtime,
        wirings: await project.settleEach(slots, ({ pallet, slot }) => ({
          ...wiringOf(pallet, slot, resolver, this.#paths.isWeightFile),
          flatRate: flatRateOf(slot, resolver, values),
        })),
      };
    };
    return Promise.all(found.filter((runtime) => runtime !== undefined).map(wired));
  }

  /** `traits` has the weight files that were read. */
  async inspect(files: readonly SnapshotFile<unknown>[], traits: ReadonlyMap<string, Traits>): Promise<Inspection> {
    const runtimes = await this.code();
    const context = {
      ...this.#paths,
      resolver: this.#resolver,
      runtimes,
      isSelfContained: (path: string) => traits.get(path)?.isSelfContained === true,
    };
    const [facts, uses] = await Promise.all([this.facts(), usesOf([...traits.keys()], context)]);
    return { runtimes: facts, files: identify(files, uses, runtimes, this.#project) };
  }

  /** Evaluates a file again, with the names of the whole repository. */
  async reread(path: string): Promise<WeightFile | undefined> {
    const project = this.#project;
    let runtimes: readonly Inspected[] | undefined;
    // Few files name a runtime's configuration, and reading the runtimes takes long.
    if (
      /\b(T|Runtime)(::| as [\w:<>]+>::)(?!DbWeight)\w+(>?::get| as Get)/.test((await project.files.read(path)) ?? "")
    )
      runtimes = await this.code();
    const values = this.#values(runtimes ?? []);
    return project.settle(() => {
      // Most of what it names lies beside it, and each file that is missed means starting again.
      const siblings = path.endsWith("/xcm/mod.rs")
        ? project.filesOf(project.crateOf(path) ?? "").filter((each) => folderOf(each) === folderOf(path))
        : [];
      project.need([path, ...siblings]);
      const text = project.text(path);
      if (text === undefined) return undefined;
      const read = (outline: Outline): WeightFile => readOutline(text, outline, values.finderFor(path));
      return unlessUnreadable(() => {
        const pieces = project.bench.pieces(text);
        const file = pieces && asParsed(read(pieces));
        return file?.broken.length === 0 ? file : read(project.bench.outline(text));
      });
    });
  }

  #values(runtimes: readonly Inspected[], assume?: Surroundings["assume"]): Values {
    const settingsOf = (name: string, crate: string): Entry[] => {
      const own = runtimes.filter(({ folder }) => this.#project.closureOf(folder).has(crate));
      return own.flatMap(({ configurations }) =>
        configurations.flatMap(({ settings }) => settings.filter((each) => each.name === name)),
      );
    };
    return new Values(this.#resolver, { settingsOf, assume });
  }

  #factsOf(runtime: Inspected, runtimes: readonly Inspected[]): Runtime {
    const { configurations, wirings, folder } = runtime;
    const system = configurations
      .filter(({ pallet }) => /(^|::)(frame_)?system$/.test(pallet))
      .flatMap(({ settings }) => settings);
    const setting = (name: string): Entry[] => system.filter((entry) => entry.name === name);
    let pov: OwnLimits["pov"];
    const values = this.#values(runtimes, (name) => {
      if (name !== "MAX_POV_SIZE") return undefined;
      const lockfile = nearestAbove(`${folder}/Cargo.toml`, "Cargo.lock", this.#project.files);
      const size = this.#project.bench.maxPovSize(this.#project.text(lockfile ?? "") ?? "");
      pov = size === undefined ? "unknown" : "assumed";
      return size ?? SMALL_POV;
    });
    const limits = blockWeightsOf(setting("BlockWeights"), this.#resolver.modules, values);
    const derived = configurations.filter(({ impl }) => impl.attributes.some((each) => each.includes("derive_impl")));
    return {
      db: dbWeightsOf(setting("DbWeight"), this.#resolver, values),
      limits: "block" in limits ? { ...limits, pov } : limits,
      wirings,
      isParachain: configurations.some(({ pallet }) => pallet.endsWith("parachain_system")),
      defaulted: new Map(derived.map(({ pallet, impl }) => [pallet, this.#resolver.modules.spotOf(impl)])),
    };
  }
}
