// The `impl pallet::Config for Runtime` blocks of a runtime.

import { type Path, pathsIn, readImplHead } from "../../parse/rust/paths.ts";
import { isMock } from "../../parse/substrate/candidates.ts";
import { type Module, membersOf, type RustItem, textOf } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";

export interface Configuration {
  /** As it is written, such as `pallet_assets<Instance2>`. */
  readonly pallet: string;
  /** The path of the pallet's module, and the name of its instance or an empty string. */
  readonly module: Path;
  readonly instance: string;
  readonly impl: RustItem;
  readonly trait: Path;
  /** The `type NAME = …` items inside the `impl`. */
  readonly settings: readonly RustItem[];
  /** The calls of macros inside the `impl`, which may make further settings. */
  readonly macros: readonly RustItem[];
}

export function configurationsIn(items: readonly RustItem[], modules: Modules): Configuration[] {
  return items.flatMap((item) => (item.kind === "impl" && !item.isOffChain && configurationOf(item, modules)) || []);
}

export function isFrameSystem({ pallet }: Configuration): boolean {
  return /(^|::)(frame_)?system$/.test(pallet);
}

export function settingsNamed(name: string, configurations: readonly Configuration[]): RustItem[] {
  return configurations.flatMap(({ settings }) => settings.filter((setting) => setting.name === name));
}

/** The path of the defaults that `derive_impl` gives the settings which a configuration leaves out. */
export function defaultsOf({ impl }: Configuration): Path | undefined {
  const [, argument] = impl.attributes.map((each) => /derive_impl\((.*)\)/.exec(each)).find(Boolean) ?? [];
  // Attributes have lost their white space, so the `as` of `Defaults as DefaultConfig` has run into its neighbours.
  return argument === undefined ? undefined : pathsIn(argument.replace(/(?<=Config)as.*/, ""))[0];
}

/** Before 2021, the trait was called `Trait`. */
function configurationOf(impl: RustItem, modules: Modules): Configuration | undefined {
  const head = impl.code.slice(impl.start, impl.open);
  if (!/Config|Trait/.test(head)) return undefined;
  const { trait, argument: instance, type } = readImplHead(head);
  if (!trait || !/(Config|^Trait)$/.test(trait.at(-1) ?? "") || isMock(type)) return undefined;
  const path = trait.join() === "Config" ? (importedConfigIn(impl.module, modules) ?? trait) : trait;
  const endsInPlainTrait = path.length > 1 && /^(Config|Trait)$/.test(path.at(-1) ?? "");
  const module = endsInPlainTrait ? path.slice(0, -1) : path;
  const members = membersOf(impl).filter(({ isOffChain }) => !isOffChain);
  return {
    pallet: module.join("::") + (instance && `<${instance}>`),
    module,
    instance,
    impl,
    trait,
    settings: members.filter(({ kind }) => kind === "type"),
    macros: members.filter(({ kind }) => kind === "macro"),
  };
}

function importedConfigIn(module: Module, modules: Modules): Path | undefined {
  const uses = (modules.itemsOf(module) ?? []).filter(({ kind }) => kind === "use");
  const imports = uses.flatMap((item) => modules.project.cache.imports(textOf(item)));
  return imports.find(({ name }) => name === "Config")?.path;
}
