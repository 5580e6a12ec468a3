// Finds the runtimes of a project, and reads their code.

import { joinPath } from "../model/location.ts";
import { type Entry, type Modules, sourcesOf } from "./modules.ts";
import type { Project } from "./project.ts";
import { type Configuration, configurationsIn } from "./wiring.ts";

/** A crate that may name weights, with its code. */
export interface Crate {
  readonly folder: string;
  /** Of all its modules but the weight files. */
  readonly entries: readonly Entry[];
  /** A file of it that could not be read. */
  readonly gap?: string;
}

export interface RuntimeCode extends Crate {
  readonly configurations: readonly Configuration[];
}

export interface WeightPaths {
  /** The path pattern matches it. */
  readonly isWeightFile: (path: string) => boolean;
  /** It is a weight file with no modules below it. */
  readonly isLeaf: (path: string) => boolean;
}

const TEST_CRATE = /(^|[/_-])(tests?|mocks?|examples?|fuzz(er)?|simulator|emulated)($|[/_-])/;
const RUNTIME_ATTRIBUTE = /^((\w+::)*frame_support::runtime|(\w+::)*frame_construct_runtime|runtime)(\(|$)/;

/** By their paths and manifests alone, since reading every crate would be most of the repository. */
export function candidatesOf(project: Project): string[] {
  const crates = [...project.crates].filter((folder) => !TEST_CRATE.test(folder));
  project.need(["", ...crates].map((folder) => joinPath(folder, "Cargo.toml")));
  return crates.filter((folder) => {
    const manifest = project.text(joinPath(folder, "Cargo.toml")) ?? "";
    const own = manifest.split(/^\[(?:dev-dependencies|features|workspace)/m)[0] ?? "";
    const isNamedSo =
      /runtime/.test(folder + (/^name\s*=.*/m.exec(manifest)?.[0] ?? "")) && !/(api|rpc)s?$/.test(folder);
    const hasWeights = project.filesOf(folder).some((path) => path.startsWith(`${joinPath(folder, "src/weights")}/`));
    return (
      isNamedSo ||
      hasWeights ||
      /^frame-executive\b/m.test(own) ||
      /^substrate-wasm-builder\b.*|^\[build-dependencies.substrate-wasm/m.test(manifest.split("[workspace")[0] ?? "")
    );
  });
}

export function readCrate(folder: string, modules: Modules, { isWeightFile, isLeaf }: WeightPaths): Crate {
  modules.project.need(sourcesOf(modules.project, folder));
  const all = modules.below(modules.rootOf(folder), ({ file }) => !isLeaf(file));
  return {
    folder,
    // A weight file's code counts only if something reaches it.
    entries: all.flatMap((module) => (isWeightFile(module.file) ? [] : (modules.entriesOf(module) ?? []))),
    gap: all.find((module) => !modules.entriesOf(module))?.file,
  };
}

/** Nothing for a library, such as one of weights that several runtimes share. */
export function asRuntime(crate: Crate, modules: Modules): RuntimeCode | undefined {
  const isConstructed = crate.entries.some(
    ({ kind, name, attributes }) =>
      (kind === "macro" && name.endsWith("construct_runtime")) ||
      attributes.some((each) => RUNTIME_ATTRIBUTE.test(each)),
  );
  const configurations = configurationsIn(crate.entries, modules);
  // A macro from outside the repository may construct it.
  const hasSystem = configurations.some(({ pallet }) => /(^|::)(frame_)?system$/.test(pallet));
  return isConstructed || hasSystem ? { ...crate, configurations } : undefined;
}
