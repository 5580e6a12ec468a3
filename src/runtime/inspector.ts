// The way into this folder: reads what the runtimes of one revision charge. Nothing is read until it is asked for.

import { folderOf } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import { definitionsOf, type WeightFile } from "../model/weight-file.ts";
import { PalletReader } from "./calls/pallet-reader.ts";
import { CallsReader } from "./calls/runtime-calls.ts";
import { RuntimePallets } from "./calls/runtime-pallets.ts";
import { blockWeightsOf } from "./charges/block-weights.ts";
import { type Configuration, settingsNamed } from "./charges/configurations.ts";
import { dbWeightsOf } from "./charges/db-weight.ts";
import { evaluateInContext, mayChangeUnseen, namesRuntimeConstant, withTraces } from "./charges/formulas.ts";
import { RuntimeSource } from "./charges/runtime-source.ts";
import { feesOf, hidingMacrosOf } from "./charges/slots.ts";
import { WeightsOrigins } from "./charges/weights-origin.ts";
import { defaultWiringOf, isWeightsSlot, wiringOf } from "./charges/wiring.ts";
import type { Inspection, Inspections } from "./inspection.ts";
import { Modules } from "./names/modules.ts";
import { Project, type SourceFiles } from "./names/project.ts";
import { Resolver } from "./names/resolver.ts";
import type { SourceCache } from "./names/source-cache.ts";
import { SourceRecorder } from "./names/source-recorder.ts";
import type { RuntimeNames } from "./names/types.ts";
import { type Surroundings, Values } from "./names/values.ts";
import { type RuntimeCode, Runtimes } from "./runtimes.ts";
import type { Runtime, SnapshotFile, Wiring } from "./snapshot.ts";
import { Tracer } from "./traces/tracer.ts";
import { unlistedFilesOf } from "./usage/benchmark-list.ts";
import { withOwners } from "./usage/owner.ts";
import { type ParsedWeights, reachOf } from "./usage/reach.ts";

export class Inspector {
  readonly project: Project;
  readonly modules: Modules;
  readonly runtimes: Runtimes;
  readonly #resolver: Resolver;
  readonly #recorder: SourceRecorder;
  readonly #tracer: Tracer;
  readonly #origins: WeightsOrigins;
  readonly #palletReader: PalletReader;

  constructor(files: SourceFiles, cache: SourceCache, weightFiles: ReadonlySet<string>) {
    const folders = new Set(files.paths.map(folderOf));
    const isLeafWeightFile = (path: string): boolean =>
      weightFiles.has(path) && !/(^|\/)(mod|lib)\.rs$/.test(path) && !folders.has(path.replace(/\.rs$/, ""));
    this.project = new Project(files, cache);
    this.modules = new Modules(this.project);
    this.#resolver = new Resolver(this.modules, isLeafWeightFile);
    this.#recorder = new SourceRecorder(this.modules);
    this.runtimes = new Runtimes(this.#resolver, (path) => weightFiles.has(path));
    this.#tracer = new Tracer(this.runtimes);
    this.#origins = new WeightsOrigins(this.#resolver, this.runtimes.isWeightFile);
    this.#palletReader = new PalletReader(this.#values({}), this.runtimes.isWeightFile);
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
  cratesWith(path: string): readonly string[] {
    return this.modules.crates.cratesWith(path);
  }

  /** Reads a runtime's own files. This needs no parsed weight file, so it can be done while those are being read. */
  codeOf(folder: string): Promise<RuntimeCode | undefined> {
    return this.project.retryUntilLoaded(() => this.runtimes.runtimeAt(folder));
  }

  /** The weight files that hold a runtime's XCM weighers. */
  async weigherFilesOf(folder: string): Promise<string[]> {
    const slots = settingsNamed("Weigher", (await this.codeOf(folder))?.configurations ?? []);
    const origins = await this.project.mapUntilLoaded(slots, (slot) => this.#origins.of(slot));
    return origins.flatMap(({ source, file }) => (source === "file" && file) || []);
  }

  /** A runtime's settings, and which of the parsed weight files it charges. Undefined if the crate is no runtime. */
  async inspect(folder: string, weights: ParsedWeights): Promise<Inspection | undefined> {
    const code = await this.codeOf(folder);
    if (!code) return undefined;
    const source = this.#sourceOf(code.configurations, weights);
    const wired = this.#wiringsOf(source);
    // Side by side, so that the files which each of them lacks are read in the same batches.
    const [wirings, settings, reach] = await Promise.all([
      wired,
      this.#settingsOf(code, source),
      wired.then((all) => reachOf(code, all, this.runtimes, weights)),
    ]);
    return { runtime: { ...settings, wirings }, reach, unlistedFiles: unlistedFilesOf(code.items, wirings) };
  }

  /**
   * Evaluates a weight file with the names of the whole repository. Undefined if the file cannot be read. With `weights`,
   * each function that may change unseen gets its trace.
   */
  evaluate(path: string, weights?: ParsedWeights): Promise<WeightFile | undefined> {
    const { project, runtimes } = this;
    const configurationsAbove = (crate: string): Configuration[] =>
      runtimes.candidatesWith(crate).flatMap((folder) => runtimes.runtimeAt(folder)?.configurations ?? []);
    const runtime: RuntimeNames = {
      settingsOf: (name, { module }) => settingsNamed(name, configurationsAbove(module.crate)),
    };
    let values: Values | undefined;
    let file: WeightFile | undefined;
    return project.retryUntilLoaded(() => {
      const text = project.text(path);
      if (text === undefined) return undefined;
      // Reading the runtimes takes long, so it is done only for a file that names one of their constants.
      const needsRuntimes = namesRuntimeConstant(text);
      values ??= this.#values(needsRuntimes ? { runtime } : {});
      file ??= evaluateInContext(path, text, values);
      if (!weights || file.status !== "parsed") return file;
      if (!definitionsOf(file).some((each) => mayChangeUnseen(each, runtimes.isWeightFile))) return file;
      const crate = this.cratesWith(path)[0] ?? "";
      const configurations = needsRuntimes
        ? configurationsAbove(crate)
        : (runtimes.runtimeAt(crate)?.configurations ?? []);
      return withTraces(path, file, this.#sourceOf(configurations, weights));
    });
  }

  /** Undefined if the crate is no runtime. */
  palletsOf(folder: string): Promise<RuntimePallets | undefined> {
    return this.project.retryUntilLoaded(() => this.#palletsOf(folder));
  }

  /** Undefined if the crate is no runtime. */
  async callsReaderOf(
    folder: string,
    { runtime }: Inspection,
    weights: ParsedWeights,
  ): Promise<CallsReader | undefined> {
    const pallets = await this.palletsOf(folder);
    if (!pallets) return undefined;
    return new CallsReader(
      pallets,
      this.#sourceOf(pallets.code.configurations, weights, pallets),
      runtime,
      this.#palletReader,
    );
  }

  readonly #palletsOf = memoised((folder: string) => {
    const code = this.runtimes.runtimeAt(folder);
    return code && new RuntimePallets(code, this.runtimes);
  });

  /** The files, each with its use and with the runtime that it belongs to. */
  withOwners<Content>(
    files: readonly SnapshotFile<Content>[],
    inspections: Inspections,
  ): Promise<SnapshotFile<Content>[]> {
    return this.project.retryUntilLoaded(() => withOwners(files, inspections, this.runtimes));
  }

  #wiringsOf(runtime: RuntimeSource): Promise<Wiring[]> {
    const slots = runtime.configurations.flatMap((configuration) =>
      configuration.settings.filter(isWeightsSlot).map((slot) => ({ configuration, slot })),
    );
    return this.project.mapUntilLoaded(slots, ({ configuration, slot }) =>
      wiringOf(configuration, slot, runtime, this.#origins),
    );
  }

  async #settingsOf({ folder, gap }: RuntimeCode, runtime: RuntimeSource): Promise<Omit<Runtime, "wirings">> {
    const { project } = this;
    const { configurations } = runtime;
    const [defaults, db, limits, fees, macros] = await Promise.all([
      project.mapUntilLoaded(configurations, (configuration) => defaultWiringOf(configuration, runtime) ?? []),
      project.retryUntilLoaded(() => dbWeightsOf(runtime)),
      project.retryUntilLoaded(() => blockWeightsOf(runtime)),
      project.retryUntilLoaded(() => feesOf(runtime)),
      project.retryUntilLoaded(() => hidingMacrosOf(folder, runtime)),
    ]);
    // A macro or an alias may hide the pallet's configuration, but not its crate.
    const dependencies = await project.retryUntilLoaded(() => this.modules.crates.dependenciesOf(folder));
    const isParachain = [...configurations.map(({ pallet }) => pallet), ...dependencies.keys()].some((name) =>
      name.endsWith("parachain_system"),
    );
    const unfollowed = gap && !gap.isAbsent ? { file: gap.file, line: 1, reason: gap.reason } : undefined;
    return {
      db,
      limits,
      unfollowed,
      defaults: new Map(defaults.flat().map((wiring) => [wiring.id, wiring])),
      fees,
      macros,
      isParachain,
    };
  }

  #sourceOf(
    configurations: readonly Configuration[],
    { paths, defines }: ParsedWeights,
    runtime: RuntimeNames = { settingsOf: (name) => settingsNamed(name, configurations) },
  ): RuntimeSource {
    const values = this.#values({ runtime, isWeightFile: this.runtimes.isWeightFile });
    const rows = { paths, defines, isWeightFile: this.runtimes.isWeightFile };
    return new RuntimeSource(configurations, values, this.#tracer, rows);
  }

  #values(surroundings: Surroundings): Values {
    return new Values(this.#resolver, this.#recorder, surroundings);
  }
}
