// What a path names, through `mod`, `use`, globs and the repository's own crates. It never guesses.

import { groupBy } from "../../model/group-by.ts";
import { BeyondLimit, MAX_IMPORT_CHAIN, MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { memoised } from "../../model/memoised.ts";
import { onChain } from "../../parse/rust/cfg.ts";
import { type Import, type Path, readImports } from "../../parse/rust/paths.ts";
import { Budget } from "./budget.ts";
import { isOptional, isPublic, type Module, type RustItem, textOf } from "./items.ts";
import type { Gap, Modules } from "./modules.ts";
import {
  type Declaration,
  DIRECT,
  differsByCrate,
  fileOf,
  gapTarget,
  isSameMeaning,
  moduleTarget,
  notInRepository,
  type Target,
  unknownTarget,
  withVia,
} from "./target.ts";

interface Lookup {
  readonly targets: Target[];
  /** The targets of the glob imports that may hold the name, but cannot be looked into. */
  readonly opaqueGlobs: Target[];
}

/** A module's declarations by the name that they bring into scope. Glob imports are under `*`. */
type Scope = ReadonlyMap<string, readonly Declaration[]>;

/** A `use` inside a function, with the attributes before it. One without its `;` is a word in a string. */
const INNER_USE = /((?:#\[[^\]#]{1,500}\]\s{0,80}){0,8})\b(use\s[^;]+;?)/g;

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Resolver {
  readonly modules: Modules;
  /** Tells a weight file that has no modules below it. */
  readonly isLeafWeightFile: (file: string) => boolean;
  /** Meeting one of these again means that the imports form a circle. */
  readonly #importsBeingFollowed = new Set<Declaration>();
  readonly #followedImports = new Map<Declaration, Target[]>();
  /** By module and path. A name that is asked for again costs no further steps, so real code stays far from the limit. */
  readonly #resolvedIn = memoised<Module, Map<string, Target[]>>(() => new Map());
  /** That of the crate in which the path at hand is written. */
  #budget = new Budget();
  #depth = 0;

  constructor(modules: Modules, isLeafWeightFile: (file: string) => boolean) {
    this.modules = modules;
    this.isLeafWeightFile = isLeafWeightFile;
  }

  /** What the path means in the chain's build. Gives several targets where an unknown feature decides between them. */
  resolve(path: Path, from: Module): Target[] {
    const known = this.#resolvedIn(from);
    const key = path.join("::");
    const targets = known.get(key) ?? this.#withinLimits(path, from, () => this.#resolve(path, from, false));
    known.set(key, targets);
    return targets;
  }

  /** Reads the weight file at which `target` stopped, and follows the rest of its path there. */
  open(target: Target): Target[] {
    if (target.kind !== "weights") return [target];
    return this.#withinLimits(target.rest, target.module, () => this.#open(target));
  }

  /** Where the paths inside an item are resolved: in its module, with any imports that the item has of its own. */
  readonly scopeOf: (item: RustItem) => Module = memoised((item) => {
    const text = item.kind === "use" ? "" : textOf(item);
    const uses = text.includes("use") ? [...text.matchAll(INNER_USE)] : [];
    const imports = uses.flatMap(({ 1: before = "", 2: use = "" }) => {
      const attributes = before.replace(/\s+/g, "").match(/(?<=#\[)[^\]]+/g) ?? [];
      return onChain(attributes).isOffChain || !use.endsWith(";") ? [] : readImports(use);
    });
    return imports.length > 0 ? { ...item.module, body: item, parent: item.module, imports } : item.module;
  });

  #withinLimits(path: Path, from: Module, work: () => Target[]): Target[] {
    this.#budget = this.modules.tree.budgetOf(from);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BeyondLimit)) throw error;
      const reason = error.about(path.slice(0, MAX_SOURCE_NESTING).join("::"));
      return [gapTarget({ file: from.file, reason, isAbsent: false })];
    }
  }

  /** Runs one link of a chain of imports. */
  #deeper<T>(work: () => T): T {
    if (this.#depth >= MAX_IMPORT_CHAIN)
      throw new BeyondLimit(`it leads through more than ${MAX_IMPORT_CHAIN} imports`);
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  #resolve(path: Path, from: Module, isImport: boolean): Target[] {
    if (path.length > MAX_SOURCE_NESTING) throw new BeyondLimit(`a path has more than ${MAX_SOURCE_NESTING} names`);
    let targets = this.#distinct(this.#start(path[0] ?? "", from, isImport));
    for (let index = 1; index < path.length; index++) {
      const name = path[index] ?? "";
      const isLast = index === path.length - 1;
      const next: Target[] = [];
      for (const target of targets)
        next.push(...((!isLast && this.#stepToWrittenModule(target, name)) || this.#step(target, name, from)));
      targets = this.#distinct(next);
    }
    return targets;
  }

  /**
   * The `weights` of `pallet_x::weights::Own` is nearly always a plain `pub mod`. No macro or import can then have that
   * name too, which spares expanding the macros of every pallet.
   */
  #stepToWrittenModule(target: Target, name: string): Target[] | undefined {
    if (target.kind !== "module" || this.isLeafWeightFile(target.module.file)) return undefined;
    const [item, another] = this.#writtenModulesOf(target.module).get(name) ?? [];
    if (!item || another || !isPublic(item) || isOptional(item) || item.isOffChain) return undefined;
    return this.#reachedVia(target.via, [this.#targetOfItem({ item, isPublic: true })]);
  }

  readonly #writtenModulesOf = memoised((module: Module) => {
    const items = this.modules.tree.writtenItemsOf(module) ?? [];
    return groupBy(
      items.filter(({ kind }) => kind === "mod"),
      ({ name }) => name,
    );
  });

  #open(target: Target): Target[] {
    if (target.kind !== "weights") return [target];
    const { module, rest, via } = target;
    let targets = this.#reachedVia(via, [moduleTarget(module)]);
    for (const name of rest) targets = this.#distinct(targets.flatMap((each) => this.#step(each, name, module)));
    return targets.flatMap((each) => (fileOf(each) === module.file ? each : this.#deeper(() => this.#open(each))));
  }

  #reachedVia(earlier: readonly Declaration[], targets: Target[]): Target[] {
    if (earlier.length === 0) return targets;
    return targets.map((target) => {
      this.#budget.spend("steps", earlier.length + target.via.length);
      return withVia(target, earlier.concat(target.via));
    });
  }

  /** What is reached in several ways is one meaning, with the declarations of all those ways. */
  #distinct(targets: Target[]): Target[] {
    if (targets.length <= 1) return targets;
    const ways: Target[][] = [];
    for (const target of targets) {
      this.#budget.spend("steps", ways.length + target.via.length);
      const known = ways.find(([first]) => first && isSameMeaning(first, target));
      if (known) known.push(target);
      else if (ways.push([target]) > MAX_SOURCE_NESTING)
        throw new BeyondLimit(`a name has more than ${MAX_SOURCE_NESTING} meanings`);
    }
    return ways.flatMap((same) =>
      same.slice(0, 1).map((first) => withVia(first, [...new Set(same.flatMap(({ via }) => via))])),
    );
  }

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
    const { kind, via } = target;
    switch (kind) {
      case "module":
        return this.#reachedVia(via, this.#stepInto(target.module, name, from));
      case "item":
        return target.item.kind === "fn" ? [] : [{ kind, item: target.item, rest: [...target.rest, name], via }];
      case "weights":
        return [{ kind, module: target.module, rest: [...target.rest, name], via }];
      case "outside":
        return [{ kind, path: [...target.path, name], origins: target.origins, via }];
      case "unknown":
        return [target];
    }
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
    const { scope, gap } = this.#scopeIn(module);
    const seesPrivate = isWithin(viewer, module);
    const visible = (key: string): readonly Declaration[] => {
      const declarations = scope.get(key) ?? DIRECT;
      this.#budget.spend("steps", 1 + declarations.length);
      return seesPrivate ? declarations : declarations.filter((declaration) => declaration.isPublic);
    };

    const named = visible(name);
    for (const declaration of named) if (!declaration.imported) lookup.targets.push(this.#targetOfItem(declaration));
    for (const declaration of named)
      if (declaration.imported) lookup.targets.push(...this.#follow(declaration, module));
    // In a build that lacks an optional declaration, the name is a glob's.
    const hidesGlobs = lookup.targets.length > 0 && (module.imports || !named.every(({ item }) => isOptional(item)));
    if (hidesGlobs || !usesGlobs) return lookup;

    if (gap) lookup.opaqueGlobs.push(gapTarget(gap));
    const globs = visible("*");
    if (globs.some((glob) => !this.#followedImports.has(glob))) this.#requireCratesOf(globs, module);
    const globbed = globs.flatMap((glob) => this.#follow(glob, module).flatMap((each) => this.#open(each)));
    if (globbed.length > 1) this.modules.project.require(globbed.flatMap((each) => fileOf(each) ?? []));
    for (const target of globbed) {
      if (target.kind === "outside" || target.kind === "unknown") lookup.opaqueGlobs.push(target);
      if (target.kind !== "module" || searched.has(target.module)) continue;
      const inner = this.#deeper(() => this.#lookUp(name, target.module, module, searched, true));
      for (const each of this.#reachedVia(target.via, inner.targets)) lookup.targets.push(each);
      for (const each of this.#reachedVia(target.via, inner.opaqueGlobs)) lookup.opaqueGlobs.push(each);
    }
    return lookup;
  }

  /** Asks in one go for the root files that these globs lead through, since each missing file means starting again. */
  #requireCratesOf(globs: readonly Declaration[], { crate }: Module): void {
    const { project, crates } = this.modules;
    const dependencies = crates.dependenciesOf(crate);
    const folders = globs.flatMap(({ imported }) => dependencies.get(imported?.path[0] ?? "") ?? []);
    project.require(folders.map(crates.rootFileOf));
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
    this.#importsBeingFollowed.add(declaration);
    try {
      const targets = this.#reachedVia(
        [declaration],
        this.#deeper(() => this.#resolve(declaration.imported?.path ?? [], module, true)),
      );
      this.#followedImports.set(declaration, targets);
      return targets;
    } finally {
      this.#importsBeingFollowed.delete(declaration);
    }
  }

  readonly #scopeIn = memoised((module: Module): { scope: Scope; gap?: Gap } => {
    const items = this.modules.itemsOf(module) ?? [];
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
    const scope = groupBy(declarations, ({ item, imported }) => (imported ?? item).name);
    return { scope, gap: this.modules.gapIn(module) };
  });
}

function isWithin(inner: Module | undefined, outer: Module): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}
