// Finds the runtimes of a project, and reads their code.

import { memoised } from "../model/memoised.ts";
import { findCandidates } from "./candidates.ts";
import { type Configuration, configurationsIn, isFrameSystem } from "./charges/configurations.ts";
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

  /** The crates that may be runtimes. */
  candidates(): ReadonlySet<string> {
    this.#candidates ??= findCandidates(this.resolver.modules);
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
    const configurations = configurationsIn(code.items, this.resolver);
    // A macro from outside the repository may construct the runtime, so configuring `frame_system` is enough.
    const isRuntime = code.items.some(constructsRuntime) || configurations.some(isFrameSystem);
    // What makes it a runtime may lie in the part that was not followed.
    return isRuntime || code.gap?.isAbsent === false ? { ...code, configurations } : undefined;
  });

  /** Whether a candidate, or a crate that one depends on, has the file as a module in the chain's build. */
  hasInBuild(file: string): boolean {
    const { modules } = this.resolver;
    return this.cratesThatMayBuild(file).some((crate) => {
      const module = modules.moduleIn(crate, file, modules.tree.writtenItemsOf);
      return module !== undefined && !module.declaration?.isOffChain;
    });
  }

  /** By the manifests alone. Cargo builds a crate's `tests`, `benches` and `examples` apart from its library. */
  cratesThatMayBuild(file: string): string[] {
    const isInLibrary = (crate: string): boolean => !/^\/?(tests|benches|examples)\//.test(file.slice(crate.length));
    const crates = this.resolver.modules.crates.cratesWith(file);
    return crates.filter((crate) => isInLibrary(crate) && this.candidatesWith(crate).length > 0);
  }
}

function constructsRuntime({ kind, name, attributes, isOffChain }: RustItem): boolean {
  if (isOffChain) return false;
  if (kind === "macro" && name.endsWith("construct_runtime")) return true;
  return attributes.some((attribute) => RUNTIME_ATTRIBUTE.test(attribute));
}
