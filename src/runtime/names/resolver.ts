// What a path names, through `mod`, `use`, globs and the repository's own crates. It never guesses.

import { groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import { type Import, type Path, readImports } from "../../parse/rust/paths.ts";
import { isOptional, isPublic, type Module, type RustItem, textOf } from "./items.ts";
import type { Modules } from "./modules.ts";

/** An item, or one name of a `use` item, as its module declares it. */
export interface Declaration {
  readonly item: RustItem;
  readonly imported?: Import;
  readonly isPublic: boolean;
}

type Meaning =
  | { readonly kind: "module"; readonly module: Module }
  /** `rest` is what the path goes on to name inside the item, such as `get`. */
  | { readonly kind: "item"; readonly item: RustItem; readonly rest: Path }
  /** `rest` names something in a weight file. Weight files are many, so only `open` reads them. */
  | { readonly kind: "weights"; readonly module: Module; readonly rest: Path }
  /** Something from outside the repository. `origins` are the crates that it may come from. */
  | { readonly kind: "outside"; readonly path: Path; readonly origins: readonly string[] }
  | { readonly kind: "unknown"; readonly reason: string };

/** `via` lists the declarations that were followed to get there. */
export type Target = Meaning & { readonly via: readonly Declaration[] };

interface Lookup {
  readonly targets: Target[];
  /** The targets of the glob imports that may hold the name, but cannot be looked into. */
  readonly opaqueGlobs: Target[];
}

/** A module's declarations by the name that they bring into scope. Glob imports are under `*`. */
type Scope = ReadonlyMap<string, readonly Declaration[]>;

const MOST_NESTED_IMPORTS = 100;
const DIRECT: readonly Declaration[] = [];

export function fileOf(target: Target): string | undefined {
  if (target.kind === "item") return target.item.module.file;
  return "module" in target ? target.module.file : undefined;
}

function moduleTarget(module: Module): Target {
  return { kind: "module", module, via: DIRECT };
}

function unknownTarget(reason: string): Target {
  return { kind: "unknown", reason, via: DIRECT };
}

function differsByCrate(name: string, { file }: Module): Target {
  return unknownTarget(`several crates link to \`${file}\`, and \`${name}\` is not the same in all`);
}

function reachedVia(earlier: readonly Declaration[], targets: Target[]): Target[] {
  return earlier.length === 0 ? targets : targets.map((target) => ({ ...target, via: earlier.concat(target.via) }));
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Resolver {
  readonly modules: Modules;
  /** Tells a weight file that has no modules below it. */
  readonly isLeafWeightFile: (file: string) => boolean;
  /** Meeting one of these again means that the imports form a circle. */
  readonly #importsBeingFollowed = new Set<Declaration>();
  readonly #followedImports = new Map<Declaration, Target[]>();

  constructor(modules: Modules, isLeafWeightFile: (file: string) => boolean) {
    this.modules = modules;
    this.isLeafWeightFile = isLeafWeightFile;
  }

  /** What the path means in the chain's build. Gives several targets where an unknown feature decides between them. */
  resolve([first = "", ...rest]: Path, from: Module, isImport = false): Target[] {
    let targets = this.#start(first, from, isImport);
    for (const name of rest) targets = targets.flatMap((target) => this.#step(target, name, from));
    return targets;
  }

  /** Reads the weight file at which `target` stopped, and follows the rest of its path there. */
  open(target: Target): Target[] {
    if (target.kind !== "weights") return [target];
    const { module, rest, via } = target;
    let targets = reachedVia(via, [moduleTarget(module)]);
    for (const name of rest) targets = targets.flatMap((each) => this.#step(each, name, module));
    return targets.flatMap((each) => (fileOf(each) === module.file ? each : this.open(each)));
  }

  /** Where the paths inside an item are resolved: in its module, with any imports that the item has of its own. */
  readonly scopeOf: (item: RustItem) => Module = memoised((item) => {
    const uses = item.kind === "use" ? null : textOf(item).match(/\buse\s[^;]{1,2000};/g);
    if (!uses) return item.module;
    return { ...item.module, body: item, parent: item.module, imports: uses.flatMap(readImports) };
  });

  /** Resolves the first name of a path. */
  #start(name: string, from: Module, isImport: boolean): Target[] {
    const { modules } = this;
    const module = from.imports && from.parent ? from.parent : from;
    if (name.startsWith("$")) return [unknownTarget(`\`${name}\` comes from a macro that could not be expanded`)];
    if (name === "crate" && module.sharedBy) return [differsByCrate(name, module)];
    const ownCrate = name === "crate" ? module.crate : modules.macros.crateNamedBy(name, module.crate);
    if (ownCrate !== undefined) return [moduleTarget(modules.rootOf(ownCrate))];
    if (name === "self") return [moduleTarget(module)];
    if (name === "super") return this.#step(moduleTarget(module), name, from);

    const dependency = modules.crates.dependenciesOf(module.crate).get(name);
    // In an import, Rust refuses a name that both a glob and a crate have, so there the globs need no search.
    const usesGlobs = !(isImport && dependency !== undefined);
    const { targets, opaqueGlobs } = this.#lookUp(name, from, from, new Set(), usesGlobs);
    if (targets.length > 0) return targets;
    if (from !== module) return this.#start(name, module, isImport);
    if (module.sharedBy?.some((crate) => modules.crates.dependenciesOf(crate).get(name) !== dependency))
      return [differsByCrate(name, module)];
    if (typeof dependency === "string") return [moduleTarget(modules.rootOf(dependency))];
    return [notInRepository(name, dependency === null ? [] : opaqueGlobs, [name])];
  }

  /** Resolves one further name of a path that is written in the module `from`. */
  #step(target: Target, name: string, from: Module): Target[] {
    if (target.kind === "unknown") return [target];
    if (target.kind === "outside") return [{ ...target, path: [...target.path, name] }];
    if (target.kind === "module") return reachedVia(target.via, this.#stepInto(target.module, name, from));
    const isFunction = target.kind === "item" && target.item.kind === "fn";
    return isFunction ? [] : [{ ...target, rest: [...target.rest, name] }];
  }

  #stepInto(module: Module, name: string, from: Module): Target[] {
    if (name === "super" && module.sharedBy && !module.parent) return [differsByCrate(name, module)];
    if (name === "super")
      return [module.parent ? moduleTarget(module.parent) : unknownTarget(`no \`mod\` declares \`${module.file}\``)];
    if (name.startsWith("$")) return this.#start(name, from, false);
    if (this.isLeafWeightFile(module.file) && module.file !== from.file)
      return [{ kind: "weights", module, rest: [name], via: DIRECT }];
    const { targets, opaqueGlobs } = this.#lookUp(name, module, module, new Set(), true);
    if (targets.length > 0) return targets;
    if (opaqueGlobs.length > 0) return [notInRepository(name, opaqueGlobs, [])];
    return [unknownTarget(`\`${name}\` was not found in \`${module.file}\``)];
  }

  /** What `module` has under `name`, as far as code in `viewer` may see it. */
  #lookUp(name: string, module: Module, viewer: Module, searched: Set<Module>, usesGlobs: boolean): Lookup {
    const lookup: Lookup = { targets: [], opaqueGlobs: [] };
    if (searched.has(module)) return lookup;
    searched.add(module);
    const scope = this.#scopeIn(module);
    if (!scope) return { targets: [], opaqueGlobs: [unknownTarget(this.modules.whyUnreadable(module))] };
    const seesPrivate = isWithin(viewer, module);
    const visible = (key: string): readonly Declaration[] =>
      scope.get(key)?.filter((declaration) => seesPrivate || declaration.isPublic) ?? DIRECT;

    const named = visible(name);
    for (const declaration of named) if (!declaration.imported) lookup.targets.push(this.#targetOfItem(declaration));
    for (const declaration of named)
      if (declaration.imported) lookup.targets.push(...this.#follow(declaration, module));
    // In a build that lacks an optional declaration, the name is a glob's.
    const hidesGlobs = lookup.targets.length > 0 && (module.imports || !named.every(({ item }) => isOptional(item)));
    if (hidesGlobs || !usesGlobs) return lookup;

    for (const glob of visible("*")) {
      for (const target of this.#follow(glob, module).flatMap((each) => this.open(each))) {
        if (target.kind === "outside" || target.kind === "unknown") lookup.opaqueGlobs.push(target);
        if (target.kind !== "module") continue;
        const inner = this.#lookUp(name, target.module, module, searched, true);
        lookup.targets.push(...reachedVia(target.via, inner.targets));
        lookup.opaqueGlobs.push(...reachedVia(target.via, inner.opaqueGlobs));
      }
    }
    return lookup;
  }

  #targetOfItem(declaration: Declaration): Target {
    const { item } = declaration;
    const via = [declaration];
    return item.kind === "mod"
      ? { kind: "module", module: this.modules.childOf(item), via }
      : { kind: "item", item, rest: [], via };
  }

  #follow(declaration: Declaration, module: Module): Target[] {
    const followed = this.#followedImports.get(declaration);
    if (followed || this.#importsBeingFollowed.has(declaration)) return followed ?? [];
    if (this.#importsBeingFollowed.size > MOST_NESTED_IMPORTS)
      return [unknownTarget("its imports are nested too deeply")];
    this.#importsBeingFollowed.add(declaration);
    try {
      const targets = reachedVia([declaration], this.resolve(declaration.imported?.path ?? [], module, true));
      this.#followedImports.set(declaration, targets);
      return targets;
    } finally {
      this.#importsBeingFollowed.delete(declaration);
    }
  }

  /** Undefined if the module cannot be read. */
  readonly #scopeIn = memoised((module: Module): Scope | undefined => {
    const items = this.modules.itemsOf(module);
    if (!items) return undefined;
    // Only code that is off the chain itself can get into a module that the chain's build lacks.
    const built = module.declaration?.isOffChain ? items : items.filter(({ isOffChain }) => !isOffChain);
    const declarations: Declaration[] = [];
    const declare = (item: RustItem, imported?: Import): void => {
      declarations.push({ item, imported, isPublic: isPublic(item) });
    };
    for (const item of built) {
      if (item.kind === "use") for (const each of this.modules.project.cache.imports(textOf(item))) declare(item, each);
      else if (item.kind !== "macro" && item.kind !== "macro_rules") declare(item);
    }
    for (const imported of module.imports ?? [])
      if (module.body) declarations.push({ item: module.body, imported, isPublic: false });
    return groupBy(declarations, ({ item, imported }) => (imported ?? item).name);
  });
}

function isWithin(inner: Module | undefined, outer: Module): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

/** A name that was not found comes from outside the repository, unless it may be in a part that could not be read. */
function notInRepository(name: string, opaqueGlobs: readonly Target[], origins: readonly string[]): Target {
  const unknown = opaqueGlobs.find(({ kind }) => kind === "unknown");
  if (unknown) return unknown;
  const globbed = opaqueGlobs.flatMap((glob) => (glob.kind === "outside" ? glob.origins : []));
  return {
    kind: "outside",
    path: [name],
    origins: [...origins, ...globbed],
    via: opaqueGlobs.flatMap(({ via }) => via),
  };
}
