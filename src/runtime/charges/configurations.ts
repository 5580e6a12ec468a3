// The `impl pallet::Config for Runtime` blocks of a runtime.

import { memoised } from "../../model/memoised.ts";
import { type Path, pathsIn, readImplHead } from "../../parse/rust/paths.ts";
import { isMock } from "../../parse/substrate/candidates.ts";
import { headOf, type Module, membersOf, type RustItem, textOf } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";
import type { Resolver } from "../names/resolver.ts";

export interface Configuration {
  /** As it is written, such as `pallet_assets<Instance2>`. */
  readonly pallet: string;
  /** The path of the pallet's module, and the name of its instance or an empty string. */
  readonly module: Path;
  readonly instance: string;
  readonly impl: RustItem;
  readonly trait: Path;
  /** The `type NAME = …` items inside the `impl`, and those that it takes from defaults in this repository. */
  readonly settings: readonly RustItem[];
  /** The calls of macros inside the `impl`, which may make further settings. */
  readonly macros: readonly RustItem[];
}

export function configurationsIn(items: readonly RustItem[], resolver: Resolver): Configuration[] {
  const importedConfigs = memoised((module: Module) => importedConfigsIn(module, resolver.modules));
  const impls = items.filter(({ kind, isOffChain }) => kind === "impl" && !isOffChain);
  return impls.flatMap((impl) => configurationOf(impl, resolver, importedConfigs) ?? []);
}

export function isFrameSystem({ pallet }: Configuration): boolean {
  return /(^|::)(frame_)?system$/.test(pallet);
}

export function settingsNamed(name: string, configurations: readonly Configuration[]): RustItem[] {
  return configurations.flatMap(({ settings }) => settings.filter((setting) => setting.name === name));
}

/** The path of the defaults that `derive_impl` gives the settings which a configuration leaves out. */
export function defaultsOf(impl: RustItem): Path | undefined {
  const [, argument] = impl.attributes.map((each) => /derive_impl\((.*)\)/.exec(each)).find(Boolean) ?? [];
  // Attributes have lost their white space, so the `as` of `Defaults as DefaultConfig` has run into its neighbours.
  return argument === undefined ? undefined : pathsIn(argument.replace(/(?<=Config)as.*/, ""))[0];
}

/** Before 2021, the trait was called `Trait`. */
function configurationOf(
  impl: RustItem,
  resolver: Resolver,
  importedConfigs: (module: Module) => ReadonlyMap<string, Path>,
): Configuration | undefined {
  const head = headOf(impl);
  if (!/Config|Trait|\bRuntime\s*$/.test(head)) return undefined;
  const { trait, argument: instance, type } = readImplHead(head);
  const path = (trait?.length === 1 && importedConfigs(impl.module).get(trait.join())) || trait;
  const name = path?.at(-1) ?? "";
  if (!trait || !path || !/(Config|^Trait)$/.test(name) || name === "DefaultConfig" || isMock(type)) return undefined;
  const endsInPlainTrait = path.length > 1 && /^(Config|Trait)$/.test(path.at(-1) ?? "");
  const module = endsInPlainTrait ? path.slice(0, -1) : path;
  const members = membersOf(impl).filter(({ isOffChain }) => !isOffChain);
  const own = members.filter(({ kind }) => kind === "type");
  const inherited = inheritedSettings(impl, resolver).filter(({ name }) => !own.some((each) => each.name === name));
  return {
    pallet: module.join("::") + (instance && `<${instance}>`),
    module,
    instance,
    impl,
    trait,
    settings: [...own, ...inherited],
    macros: members.filter(({ kind }) => kind === "macro"),
  };
}

function inheritedSettings(impl: RustItem, resolver: Resolver): RustItem[] {
  const defaults = defaultsOf(impl);
  return (defaults ? resolver.resolve(defaults, impl.module) : []).flatMap((target) => {
    if (target.kind !== "item") return [];
    const isForDefaults = (item: RustItem): boolean =>
      item.kind === "impl" && readImplHead(headOf(item)).type === target.item.name;
    const impls = (resolver.modules.itemsOf(target.item.module) ?? []).filter(isForDefaults);
    return impls.flatMap((each) => membersOf(each)).filter(({ kind, isOffChain }) => kind === "type" && !isOffChain);
  });
}

/** By the name that the module gives it. One whose new name ends in `Config` goes by that, as its fingerprints do. */
function importedConfigsIn(module: Module, modules: Modules): Map<string, Path> {
  const uses = (modules.itemsOf(module) ?? []).filter(({ kind }) => kind === "use");
  const imports = uses.flatMap((item) => modules.project.cache.imports(textOf(item)));
  const configs = imports.filter(({ name, path }) => path.at(-1) === "Config" && !/.Config$/.test(name));
  return new Map(configs.map(({ name, path }) => [name, path]));
}
