// The source of a pallet that lies in the repository. All here works only within `Project.retryUntilLoaded`.

import { type Path, pathsIn, readImports } from "../../parse/rust/paths.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { Configuration } from "../charges/configurations.ts";
import { startOf } from "../charges/pallet-id.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";

/** The items of the module under `#[pallet]`, or of a section that it imports. */
export interface PalletPart {
  readonly items: readonly RustItem[];
  /** Where their names are resolved. */
  readonly scope: Module;
}

export interface PalletSource {
  readonly parts: readonly PalletPart[];
  /** The `mod` item, if it stands under `#[pallet(dev_mode)]`. */
  readonly devMode?: RustItem;
  /** Why some of its calls may be missing. */
  readonly unread?: string;
}

const PALLET_ATTRIBUTE = /^(\w+::)*pallet(\(|$)/;

/** The folder of the crate that has the pallet. This reads none of its source. Undefined for a pallet from outside. */
export function palletCrateOf({ module, impl }: Configuration, resolver: Resolver): string | undefined {
  const start = startOf(module, impl.module, resolver);
  return start?.kind === "module" && resolver.modules.project.files.has(start.module.file)
    ? start.module.crate
    : undefined;
}

/** The module that the runtime's `impl` names, which may be the top of a crate. */
export function palletModuleOf({ module, impl }: Configuration, resolver: Resolver): Module | undefined {
  const start = startOf(module, impl.module, resolver);
  if (start?.kind !== "module") return undefined;
  const [target] = module.length === 1 ? [start] : resolver.resolve(["self", ...module.slice(1)], start.module);
  if (target?.kind !== "module") return undefined;
  const { declaration, parent } = target.module;
  return parent && declaration && isPalletModule(declaration) && declaration.name === "pallet" ? parent : target.module;
}

export function palletSourceOf(top: Module, resolver: Resolver): PalletSource {
  const { modules } = resolver;
  const home = homeOf(top, resolver);
  const { declaration } = home;
  const paths = (declaration?.attributes ?? []).flatMap((each) => /import_section\((.*)\)$/.exec(each)?.[1] ?? []);
  const sections = paths.map((path) => sectionAt(pathsIn(path)[0] ?? [], home, resolver));
  const missing = paths.find((_, index) => sections[index]?.length === 0);
  const items = modules.tree.writtenItemsOf(home);
  const isDevMode = declaration?.attributes.some((each) => PALLET_ATTRIBUTE.test(each) && each.includes("dev_mode"));
  return {
    parts: [{ items: items ?? [], scope: home }, ...sections.flat()],
    unread: items ? missing && `its section \`${missing}\` was not found` : modules.gapIn(home)?.reason,
    devMode: isDevMode ? declaration : undefined,
  };
}

/** The files that hold the pallet's code, apart from its tests and benchmarks. */
export function filesOfPallet(top: Module, resolver: Resolver): string[] {
  const isInPallet = (path: string): boolean => !top.parent || path === top.file || path.startsWith(`${top.folder}/`);
  return resolver.modules.crates.sourcesOf(top.crate).filter((path) => isInPallet(path) && !isBenchmarkPath(path));
}

export function hasAttribute({ attributes }: RustItem, name: string): boolean {
  return attributes.some((each) => each === name || each.startsWith(`${name}(`));
}

function isPalletModule({ kind, attributes, isOffChain }: RustItem): boolean {
  return kind === "mod" && !isOffChain && attributes.some((each) => PALLET_ATTRIBUTE.test(each));
}

/** The module under `#[pallet]`. It is nearly always written in `top`, and otherwise found by its `Config`. */
function homeOf(top: Module, resolver: Resolver): Module {
  const { tree } = resolver.modules;
  if (top.declaration && isPalletModule(top.declaration)) return top;
  const items = tree.writtenItemsOf(top) ?? [];
  const [only, another] = items.filter(isPalletModule);
  if (only && !another) return tree.childOf(only);
  if (items.some((item) => hasAttribute(item, "pallet::call"))) return top;
  const [config] = resolver.resolve(["self", "Config"], top);
  return config?.kind === "item" ? config.item.module : top;
}

/** A section's items are pasted into the pallet's module, with its imports. */
function sectionAt(path: Path, home: Module, resolver: Resolver): PalletPart[] {
  return resolver.resolve(path, home.parent ?? home).flatMap((target) => {
    const items = target.kind === "module" && resolver.modules.tree.writtenItemsOf(target.module);
    if (!items) return [];
    const uses = items.filter(({ kind, isOffChain }) => kind === "use" && !isOffChain);
    const imports = uses.flatMap((item) => readImports(textOf(item)));
    return { items, scope: { ...home, body: target.module.declaration, parent: home, imports } };
  });
}
