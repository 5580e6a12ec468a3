// Which weight files one runtime charges. A false "unused" costs more trust than ten unknowns, so whatever cannot be
// followed is kept as a doubt.

import { baseName } from "../../model/location.ts";
import type { Spot } from "../../model/passage.ts";
import { pathsIn } from "../../parse/rust/paths.ts";
import type { Configuration } from "../charges/configurations.ts";
import { type RustItem, textOf } from "../names/items.ts";
import { isFrameMacro } from "../names/macro-expander.ts";
import type { Modules } from "../names/modules.ts";
import type { Resolver } from "../names/resolver.ts";
import { fileOf } from "../names/target.ts";
import type { CrateCode, RuntimeCode, Runtimes } from "../runtimes.ts";
import type { Wiring } from "../snapshot.ts";
import { findMentions, namesDefinedIn } from "./mentions.ts";
import { isPalletsOwn } from "./pallets-own.ts";

export interface Reach {
  /** The files that the runtime charges, each with the line that uses it. */
  readonly reached: ReadonlyMap<string, Spot>;
  /** The files that the runtime could have been wired to and is not, each with the files that it takes instead. */
  readonly passedOver: ReadonlyMap<string, readonly string[]>;
  /** By file, why the runtime may charge it after all. */
  readonly doubts: ReadonlyMap<string, string>;
}

export interface ParsedWeights {
  /** The weight files that were parsed. No other is judged. */
  readonly paths: readonly string[];
  /** The file holds generated functions alone, so it cannot lead to another weight file. */
  readonly isSelfContained: (path: string) => boolean;
  /** Whether the file has functions of this type, or undefined if that is not known. */
  readonly defines: (path: string, type: string) => boolean | undefined;
}

const TRAIT_WITH_DEFAULT = /^pub trait \w*WeightInfo\b[^{}]*\{[^{}]*\bfn\b[^{};]*\{/m;

export function reachOf(
  runtime: RuntimeCode,
  wirings: readonly Wiring[],
  runtimes: Runtimes,
  weights: ParsedWeights,
): Promise<Reach> {
  return new ReachSearch(runtime, wirings, runtimes).run(weights);
}

class ReachSearch {
  readonly #runtime: RuntimeCode;
  readonly #wirings: readonly Wiring[];
  readonly #runtimes: Runtimes;
  readonly #resolver: Resolver;
  readonly #modules: Modules;
  readonly #reached = new Map<string, Spot>();
  readonly #passedOver = new Map<string, string[]>();
  readonly #doubts = new Map<string, string>();
  /** The files that are not reached yet, with the names that they define. */
  readonly #sought = new Map<string, Set<string>>();
  /** The files that are passed over and are a pallet's own. */
  readonly #fallbacks = new Set<string>();

  constructor(runtime: RuntimeCode, wirings: readonly Wiring[], runtimes: Runtimes) {
    this.#runtime = runtime;
    this.#wirings = wirings;
    this.#runtimes = runtimes;
    this.#resolver = runtimes.resolver;
    this.#modules = runtimes.resolver.modules;
  }

  async run(weights: ParsedWeights): Promise<Reach> {
    const { project, crates } = this.#modules;
    for (const { file, at } of this.#wirings)
      if (file && this.#runtimes.isWeightFile(file) && !this.#reached.has(file)) this.#reached.set(file, at);

    const closure = await project.retryUntilLoaded(() => crates.closureOf(this.#runtime.folder));
    const isInClosure = (crate: string): boolean => closure.has(crate);
    const unwired = weights.paths.filter(
      (file) => crates.cratesWith(file).some(isInClosure) && !this.#reached.has(file),
    );
    await project.mapUntilLoaded(unwired, (file) => this.#judgeUnwired(file));

    const passedOver = [...this.#sought.keys()].filter((file) => this.#passedOver.has(file));
    const holders = new Set(passedOver.flatMap(crates.cratesWith).filter(isInClosure));
    const libraries = await project.mapUntilLoaded(this.#librariesNear(holders, closure), this.#runtimes.codeOf);
    const code = [this.#runtime, ...libraries];
    this.#doubtUnclearCode(code);
    for (const call of this.#runtime.items.filter(isUnexpandedMacro))
      await project.retryUntilLoaded(() => this.#doubtFilesGivenTo(call, holders));
    await this.#followMentions(
      code.flatMap(({ items }) => items),
      weights,
    );
    return { reached: this.#reached, passedOver: this.#passedOver, doubts: this.#doubts };
  }

  #judgeUnwired(file: string): void {
    const names = namesDefinedIn(file, this.#modules);
    if (isPalletsOwn(file, this.#runtimes)) this.#judgeFallback(file);
    else {
      this.#passedOver.set(file, this.#substitutesFor(file));
      if (names.size === 0) this.#doubts.set(file, "it defines nothing that has a name");
    }
    if (!this.#reached.has(file) && names.size > 0) this.#sought.set(file, names);
  }

  /** A pallet's own weights are charged where it is wired to `()`, and unused where each instance is given others. */
  #judgeFallback(file: string): void {
    const owners = this.#runtime.configurations.filter((configuration) => this.#ownsFile(configuration, file));
    const pallets = new Set(owners.map(({ pallet }) => pallet));
    if (pallets.size === 0) return;
    const wirings = this.#wirings.filter(({ pallet, slot }) => pallets.has(pallet) && slot === "WeightInfo");
    const text = this.#modules.project.text(file) ?? "";
    const unit = wirings.find(({ source }) => source === "unit");
    if (unit && /\bWeightInfo\s+for\s+\(\)/.test(text)) this.#reached.set(file, unit.at);
    this.#fallbacks.add(file);
    this.#passedOver.set(
      file,
      wirings.flatMap((wiring) => wiring.file ?? []),
    );

    const unknown = wirings.find(({ source }) => source === "unknown");
    if (!/\bWeightInfo\b[^{;]{0,300}\bfor\b/.test(text)) this.#doubts.set(file, "its pallet's own code may use it");
    else if (TRAIT_WITH_DEFAULT.test(text))
      this.#doubts.set(file, "its trait has defaults, which other weights may leave in place");
    else if (unknown?.reason) this.#doubts.set(file, unknown.reason);
    else if (wirings.length < pallets.size) this.#doubts.set(file, "its pallet takes no `WeightInfo` from the runtime");
  }

  /** Whether `file` lies below the module that defines the configured trait. */
  #ownsFile({ trait, impl }: Configuration, file: string): boolean {
    const { crates } = this.#modules;
    const crate = crates.crateOf(file);
    // A path that starts in another dependency cannot end in this crate, and following it would read every pallet.
    const dependency = crates.dependenciesOf(this.#runtime.folder).get(trait[0] ?? "");
    if (dependency !== undefined && dependency !== crate) return false;
    const traitFiles = this.#resolver.resolve(trait, impl.module).flatMap((target) => fileOf(target) ?? []);
    return traitFiles.some((traitFile) => {
      const moduleFolder = traitFile.replace(/\/(lib|mod)\.rs$|\.rs$/, "");
      return crates.crateOf(traitFile) === crate && file.startsWith(`${moduleFolder}/`);
    });
  }

  /** The files that the runtime is wired to for the pallet that `file` was generated for. */
  #substitutesFor(file: string): string[] {
    const text = this.#modules.project.text(file) ?? "";
    const palletNames = [
      /> (\w+)::(?:weights::)?WeightInfo\s+for\b/.exec(text)?.[1],
      baseName(file).replace(/\.rs$/, ""),
    ];
    const isForPallet = ({ pallet, slot }: Wiring): boolean =>
      palletNames.includes(nameOfPallet(pallet)) && /^(System)?WeightInfo$/.test(slot);
    return this.#wirings.filter(isForPallet).flatMap((wiring) => wiring.file ?? []);
  }

  /** A library or a pallet can name its own weights, and those of a crate that it depends on directly. */
  #librariesNear(holders: ReadonlySet<string>, closure: ReadonlySet<string>): string[] {
    const canName = (crate: string): boolean =>
      holders.has(crate) ||
      [...this.#modules.crates.dependenciesOf(crate).values()].some((each) => isIn(holders, each));
    return [...closure].filter((crate) => crate !== this.#runtime.folder && canName(crate));
  }

  #doubtUnclearCode(code: readonly CrateCode[]): void {
    const callsUnit = (item: RustItem): boolean => /<\(\) as [\w:]*WeightInfo>/.test(textOf(item));
    if (this.#fallbacks.size > 0 && code.some(({ items }) => items.some(callsUnit)))
      for (const file of this.#fallbacks) this.#doubts.set(file, "some code calls the weights of `()` directly");

    const wiredByMacro = this.#wirings.find(({ source, type }) => source === "unknown" && /[!$]/.test(type));
    const reason = code.find(({ gap }) => gap)?.gap?.reason ?? wiredByMacro?.reason;
    if (reason) for (const file of this.#passedOver.keys()) this.#doubts.set(file, reason);
  }

  /** A macro from outside the repository may name anything in a crate or a `weights` module that it is given. */
  #doubtFilesGivenTo(call: RustItem, holders: ReadonlySet<string>): void {
    const dependencies = this.#modules.crates.dependenciesOf(this.#runtime.folder);
    const mayHoldWeights = (path: readonly string[]): boolean =>
      path.at(-1) === "weights" || (path.length === 1 && isIn(holders, dependencies.get(path[0] ?? "")));
    const given = pathsIn(call.code.slice(call.open, call.end)).filter(mayHoldWeights);
    for (const target of given.flatMap((path) => this.#resolver.resolve(path, call.module))) {
      if (target.kind !== "module") continue;
      for (const file of this.#sought.keys())
        if (file.startsWith(`${target.module.folder}/`)) this.#doubts.set(file, `\`${call.name}!\` may name it`);
    }
  }

  /** Searches the runtime's code, and then the code of each weight file that turns out to be used. */
  async #followMentions(runtimeItems: readonly RustItem[], { isSelfContained }: ParsedWeights): Promise<void> {
    const modules = this.#modules;
    const searchedFiles = new Set<string>();
    for (let unsearched = runtimeItems; this.#sought.size > 0; unsearched = []) {
      const files = [...this.#reached.keys()].filter((file) => !searchedFiles.has(file) && !isSelfContained(file));
      if (unsearched.length + files.length === 0) return;
      for (const file of files) searchedFiles.add(file);
      const fileItems = await modules.project.mapUntilLoaded(files, (file) =>
        modules.itemsInFileOf(modules.moduleOf(file)),
      );
      const { reached, doubts } = await findMentions(unsearched.concat(...fileItems), this.#sought, this.#resolver);
      for (const [file, at] of reached) if (this.#sought.delete(file)) this.#reached.set(file, at);
      for (const [file, reason] of doubts) this.#doubts.set(file, reason);
    }
  }
}

/** `assets` for `pallets::assets<Instance1>`. */
function nameOfPallet(pallet: string): string {
  const end = pallet.includes("<") ? pallet.indexOf("<") : pallet.length;
  return pallet.slice(pallet.lastIndexOf(":", end) + 1, end);
}

function isIn(crates: ReadonlySet<string>, crate: string | null | undefined): boolean {
  return typeof crate === "string" && crates.has(crate);
}

function isUnexpandedMacro(item: RustItem): boolean {
  return item.kind === "macro" && !item.isOffChain && !item.isExpanded && !isFrameMacro(item);
}
