// Which pallet a configuration is for, whatever names the runtime has given it.

import type { OutsideCrate } from "../../model/trace.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { aliasedPathOf, type Module } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";
import type { Target } from "../names/target.ts";
import type { Configuration } from "./configurations.ts";

/** Works only within `Project.retryUntilLoaded`, as all here does. */
export function palletIdOf(configuration: Configuration, resolver: Resolver): string {
  const { module, instance, impl } = configuration;
  const start = startOf(module, impl.module, resolver);
  const name = start?.kind === "module" ? [start.module.folder] : start?.kind === "outside" ? start.path : module;
  return (
    [...name, ...module.slice(1)].join("::") + (instance && `<${instanceBehind(instance, impl.module, resolver)}>`)
  );
}

/** The crate of a path that leads out of the repository, or into a submodule, whose files git does not list. */
export function outsideCrateAt(path: Path, from: Module, resolver: Resolver): OutsideCrate | undefined {
  const { crates, project } = resolver.modules;
  const start = startOf(path, from, resolver);
  if (start?.kind === "module")
    return project.files.has(start.module.file) ? undefined : crates.outsideCrateOf(path[0] ?? "", from.crate);
  if (start?.kind !== "outside") return undefined;
  // The umbrella crate has every other crate of the SDK as a module.
  const name = [...start.path, ...path.slice(1)].find((segment) => segment !== "polkadot_sdk") ?? "";
  return crates.outsideCrateOf(name, start.via.at(-1)?.item.module.crate ?? from.crate);
}

/** Resolves only the first name, since going on would read every pallet's code. */
export function startOf(path: Path, from: Module, resolver: Resolver): Target | undefined {
  const { modules } = resolver;
  const [first = ""] = path;
  // Nearly every pallet is named as a dependency, which needs no search of the module's globs.
  const dependency = modules.crates.dependenciesOf(from.crate).get(first);
  if (dependency === undefined) return resolver.resolve([first], from)[0];
  if (dependency === null) return { kind: "outside", path: [first], origins: [first], via: [] };
  return { kind: "module", module: modules.rootOf(dependency), via: [] };
}

/** `Instance2` for the `ForeignAssets` of `type ForeignAssets = pallet_assets::Instance2`. */
function instanceBehind(name: string, from: Module, resolver: Resolver): string {
  const [target] = /^Instance\d+$/.test(name) ? [] : resolver.resolve([name], from);
  if (target?.kind === "outside") return target.path.at(-1) ?? name;
  if (target?.kind !== "item" || target.item.kind !== "type") return name;
  return aliasedPathOf(target.item).at(-1) ?? name;
}
