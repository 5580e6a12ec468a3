// Finds the runtimes of a project, and reads their code.

import { joinPath } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import { type Configuration, configurationsIn, isFrameSystem } from "./charges/configurations.ts";
import { manifestPathOf } from "./names/crates.ts";
import type { RustItem } from "./names/items.ts";
import type { Gap } from "./names/modules.ts";
import type { Resolver } from "./names/resolver.ts";

export interface CrateCode {
  readonly folder: string;
  /** The items of all its modules. A weight file's are left out, since they count only if something reaches them. */
  readonly items: readonly RustItem[];
  /** A part of the chain's build that could not be followed. Of several, one whose file is there comes first. */
  readonly gap?: Gap;
}

export interface RuntimeCode extends CrateCode {
  readonly configurations: readonly Configuration[];
}

const TEST_CRATE = /(^|[/_-])(tests?|mocks?|examples?|fuzz(er)?|simulator|emulated)($|[/_-])/;
const RUNTIME_ATTRIBUTE = /^((\w+::)*frame_support::runtime|(\w+::)*frame_construct_runtime|runtime)(\(|$)/;

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Runtimes {
  readonly resolver: Resolver;
  readonly isWeightFile: (path: string) => boolean;
  #candidates?: ReadonlySet<string>;

  constructor(resolver: Resolver, isWeightFile: (path: string) => boolean) {
    this.resolver = resolver;
    this.isWeightFile = isWeightFile;
  }

  /** The crates that may be runtimes, by their paths and manifests alone. Reading every crate would take too long. */
  candidates(): ReadonlySet<string> {
    if (this.#candidates) return this.#candidates;
    const { project, crates } = this.resolver.modules;
    const folders = [...crates.folders].filter((folder) => !TEST_CRATE.test(folder));
    project.require(["", ...folders].map(manifestPathOf));
    this.#candidates = new Set(folders.filter((folder) => this.#looksLikeRuntime(folder)));
    return this.#candidates;
  }

  /** The candidates that are `crate`, or depend on it however indirectly. */
  readonly candidatesWith: (crate: string) => readonly string[] = memoised((crate) =>
    [...this.candidates()].filter((folder) => this.resolver.modules.crates.closureOf(folder).has(crate)),
  );

  readonly codeOf: (folder: string) => CrateCode = memoised((folder) => {
    const { modules, isLeafWeightFile } = this.resolver;
    modules.project.require(modules.crates.sourcesOf(folder));
    const all = modules.below(modules.rootOf(folder), ({ file }) => !isLeafWeightFile(file));
    const gaps = all.flatMap((module) => (module.declaration?.isOffChain ? [] : (modules.gapIn(module) ?? [])));
    return {
      folder,
      items: all.flatMap((module) => (this.isWeightFile(module.file) ? [] : (modules.itemsOf(module) ?? []))),
      gap: gaps.find(({ isAbsent }) => !isAbsent) ?? gaps[0],
    };
  });

  /** Undefined for a crate that is no runtime, such as a library of weights that several runtimes share. */
  readonly runtimeAt: (folder: string) => RuntimeCode | undefined = memoised((folder) => {
    if (!this.candidates().has(folder)) return undefined;
    const code = this.codeOf(folder);
    const configurations = configurationsIn(code.items, this.resolver.modules);
    // A macro from outside the repository may construct the runtime, so configuring `frame_system` is enough.
    const isRuntime = code.items.some(constructsRuntime) || configurations.some(isFrameSystem);
    // What makes it a runtime may lie in the part that was not followed.
    return isRuntime || code.gap?.isAbsent === false ? { ...code, configurations } : undefined;
  });

  #looksLikeRuntime(folder: string): boolean {
    const { project, crates } = this.resolver.modules;
    const manifest = project.text(manifestPathOf(folder)) ?? "";
    const nameLine = /^name\s*=.*/m.exec(manifest)?.[0] ?? "";
    if (/runtime/.test(folder + nameLine) && !/(api|rpc)s?$/.test(folder)) return true;
    const weightsFolder = `${joinPath(folder, "src/weights")}/`;
    if (crates.filesOf(folder).some((path) => path.startsWith(weightsFolder))) return true;
    const [dependencies = ""] = manifest.split(/^\[(?:dev-dependencies|features|workspace)/m, 1);
    const [beforeWorkspace = ""] = manifest.split("[workspace", 1);
    return (
      /^frame-executive\b/m.test(dependencies) ||
      /^substrate-wasm-builder\b|^\[build-dependencies.substrate-wasm/m.test(beforeWorkspace)
    );
  }
}

function constructsRuntime({ kind, name, attributes, isOffChain }: RustItem): boolean {
  if (isOffChain) return false;
  if (kind === "macro" && name.endsWith("construct_runtime")) return true;
  return attributes.some((attribute) => RUNTIME_ATTRIBUTE.test(attribute));
}
