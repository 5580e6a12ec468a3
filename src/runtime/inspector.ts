// The way into this folder: reads what the runtimes of one revision charge. Nothing is read until it is asked for.

import { folderOf } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { WeightFile } from "../model/weight-file.ts";
import { blockWeightsOf } from "./charges/block-weights.ts";
import { isFrameSystem, settingsNamed } from "./charges/configurations.ts";
import { dbWeightsOf } from "./charges/db-weight.ts";
import { evaluateInContext, namesRuntimeConstant } from "./charges/formulas.ts";
import { isWeightsSlot, wiringOf } from "./charges/wiring.ts";
import type { Inspection, Inspections } from "./inspection.ts";
import { Modules } from "./names/modules.ts";
import { Project, type SourceFiles } from "./names/project.ts";
import { Resolver } from "./names/resolver.ts";
import type { SourceCache } from "./names/source-cache.ts";
import { SourceRecorder } from "./names/source-recorder.ts";
import { type Surroundings, Values } from "./names/values.ts";
import { type RuntimeCode, Runtimes } from "./runtimes.ts";
import type { Runtime, SnapshotFile, Wiring } from "./snapshot.ts";
import { unlistedFilesOf } from "./usage/benchmark-list.ts";
import { withOwners } from "./usage/owner.ts";
import { type ParsedWeights, reachOf } from "./usage/reach.ts";

export class Inspector {
  readonly project: Project;
  readonly modules: Modules;
  readonly runtimes: Runtimes;
  readonly #resolver: Resolver;
  readonly #recorder: SourceRecorder;

  constructor(files: SourceFiles, cache: SourceCache, weightFiles: ReadonlySet<string>) {
    const folders = new Set(files.paths.map(folderOf));
    const isLeafWeightFile = (path: string): boolean =>
      weightFiles.has(path) && !/(^|\/)(mod|lib)\.rs$/.test(path) && !folders.has(path.replace(/\.rs$/, ""));
    this.project = new Project(files, cache);
    this.modules = new Modules(this.project);
    this.#resolver = new Resolver(this.modules, isLeafWeightFile);
    this.#recorder = new SourceRecorder(this.modules);
    this.runtimes = new Runtimes(this.#resolver, (path) => weightFiles.has(path));
  }

  /** The folders of the crates that may be runtimes. */
  candidates(): Promise<string[]> {
    return this.project.retryUntilLoaded(() => [...this.runtimes.candidates()]);
  }

  /** The candidates that hold or depend on any of these files. */
  async candidatesWith(paths: Iterable<string>): Promise<string[]> {
    const crates = new Set([...paths].flatMap((path) => this.cratesWith(path)));
    const found = await this.project.retryUntilLoaded(() => [...crates].flatMap(this.runtimes.candidatesWith));
    return [...new Set(found)];
  }

  /** The crates, and all those of this repository that they depend on. */
  async closureOf(crates: readonly string[]): Promise<Set<string>> {
    const closures = await this.project.mapUntilLoaded(crates, this.modules.crates.closureOf);
    return new Set(closures.flatMap((closure) => [...closure]));
  }

  /** The crate that holds the file, and those that link to it. */
  cratesWith(path: string): string[] {
    return this.modules.crates.cratesWith(path);
  }

  /**
   * A runtime's wiring, prices and limits, or undefined if the crate is no runtime. This needs no parsed weight file, so
   * it can be asked for while those are being read.
   */
  readonly settingsOf: (folder: string) => Promise<Runtime | undefined> = memoised(async (folder) => {
    const code = await this.#codeOf(folder);
    if (!code) return undefined;
    const { configurations } = code;
    const system = configurations.filter(isFrameSystem);
    const surroundings: Surroundings = { settingsOf: (name) => settingsNamed(name, configurations) };
    const [wirings, db, limits] = await Promise.all([
      this.#wiringsOf(code),
      this.project.retryUntilLoaded(() => dbWeightsOf(system, this.#values(surroundings))),
      this.project.retryUntilLoaded(() => blockWeightsOf(system, this.#resolver, this.#recorder, surroundings)),
    ]);
    const derived = configurations.filter(({ impl }) => impl.attributes.some((each) => each.includes("derive_impl")));
    return {
      db,
      limits,
      wirings,
      isParachain: configurations.some(({ pallet }) => pallet.endsWith("parachain_system")),
      defaulted: new Map(derived.map(({ pallet, impl }) => [pallet, this.modules.spotOf(impl)])),
    };
  });

  /** A runtime's settings, and which of the parsed weight files it charges. */
  async inspect(folder: string, weights: ParsedWeights): Promise<Inspection | undefined> {
    const [code, runtime] = await Promise.all([this.#codeOf(folder), this.settingsOf(folder)]);
    if (!code || !runtime) return undefined;
    const reach = await reachOf(code, runtime.wirings, this.runtimes, weights);
    return { runtime, reach, unlistedFiles: unlistedFilesOf(code.items, runtime.wirings) };
  }

  /** Evaluates a weight file with the names of the whole repository. Undefined if the file cannot be read. */
  evaluate(path: string): Promise<WeightFile | undefined> {
    const { project, runtimes } = this;
    const settingsOf: Surroundings["settingsOf"] = (name, crate) => {
      const dependents = runtimes.candidatesWith(crate).flatMap((folder) => runtimes.runtimeAt(folder) ?? []);
      return dependents.flatMap(({ configurations }) => settingsNamed(name, configurations));
    };
    let values: Values | undefined;
    return project.retryUntilLoaded(() => {
      const text = project.text(path);
      if (text === undefined) return undefined;
      // Reading the runtimes takes long, so it is done only for a file that names one of their constants.
      values ??= this.#values(namesRuntimeConstant(text) ? { settingsOf } : {});
      return evaluateInContext(path, text, values);
    });
  }

  /** The files, each with its use and with the runtime that it belongs to. */
  withOwners<Content>(
    files: readonly SnapshotFile<Content>[],
    inspections: Inspections,
  ): Promise<SnapshotFile<Content>[]> {
    return this.project.retryUntilLoaded(() => withOwners(files, inspections, this.runtimes));
  }

  #codeOf(folder: string): Promise<RuntimeCode | undefined> {
    return this.project.retryUntilLoaded(() => this.runtimes.runtimeAt(folder));
  }

  #wiringsOf({ configurations }: RuntimeCode): Promise<Wiring[]> {
    const values = this.#values({});
    const slots = configurations.flatMap(({ pallet, settings }) =>
      settings.filter(isWeightsSlot).map((slot) => ({ pallet, slot })),
    );
    return this.project.mapUntilLoaded(slots, ({ pallet, slot }) =>
      wiringOf(pallet, slot, values, this.runtimes.isWeightFile),
    );
  }

  #values(surroundings: Surroundings): Values {
    return new Values(this.#resolver, this.#recorder, surroundings);
  }
}
