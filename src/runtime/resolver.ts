// What a path names, through `mod`, `use`, globs and the repository's own crates. It never guesses.

import { groupBy } from "../model/group-by.ts";
import { memoised } from "../model/memoised.ts";
import type { Path } from "../parse/rust/paths.ts";
import { type Import, readImports } from "../parse/rust/paths.ts";
import { type Entry, MACRO_CRATE, type Module, type Modules, textOf } from "./modules.ts";

export type Target =
  | { readonly kind: "module"; readonly module: Module }
  /** `rest` is what the path goes on to name of the item, such as `get`. */
  | { readonly kind: "item"; readonly entry: Entry; readonly rest: Path }
  /** Something in a weight file. Those are many, so they are not opened unless that is asked for. */
  | { readonly kind: "weights"; readonly module: Module; readonly rest: Path }
  /** `origins` are the crates that it may come from. */
  | { readonly kind: "outside"; readonly path: Path; readonly origins: readonly string[] }
  | { readonly kind: "unknown"; readonly reason: string };

interface Named extends Import {
  readonly isPublic: boolean;
  readonly isOffChain: boolean;
}

/** `doubts` are the globs that may hold the name, and cannot be looked into. */
interface Found {
  readonly targets: Target[];
  readonly doubts: Target[];
}

const MOST_DEPTH = 100;

export function fileOf(target: Target): string | undefined {
  return target.kind === "item" ? target.entry.module.file : "module" in target ? target.module.file : undefined;
}

export class Resolver {
  readonly modules: Modules;
  readonly isLeaf: (file: string) => boolean;
  /** The imports that are being followed. Meeting one again is a cycle. */
  readonly #following = new Set<Import>();
  readonly #followed = new Map<Module, Map<Import, Target[]>>();

  /** `isLeaf` tells the weight files that have no modules below them. */
  constructor(modules: Modules, isLeaf: (file: string) => boolean) {
    this.modules = modules;
    this.isLeaf = isLeaf;
  }

  /** Several, where `cfg` gives a name more than one meaning. */
  resolve([first = "", ...rest]: Path, from: Module, isImport = false): Target[] {
    return rest.reduce(
      (targets, name) => targets.flatMap((target) => this.#step(target, name, from)),
      this.#start(first, from, isImport),
    );
  }

  /** Goes on into a weight file. */
  open(target: Target): Target[] {
    if (target.kind !== "weights") return [target];
    const inner = target.rest.reduce<Target[]>(
      (targets, name) => targets.flatMap((each) => this.#step(each, name, target.module, target.module.file)),
      [{ kind: "module", module: target.module }],
    );
    return inner.flatMap((each) => (fileOf(each) === target.module.file ? each : this.open(each)));
  }

  /** Where the paths inside an item are resolved: its module, with any imports of its own. */
  readonly scopeOf: (entry: Entry) => Module = memoised((entry) => {
    const uses = entry.kind === "use" ? null : textOf(entry).match(/\buse\s[^;]{1,2000};/g);
    return uses
      ? { ...entry.module, body: undefined, parent: entry.module, imports: uses.flatMap(readImports) }
      : entry.module;
  });

  #start(name: string, from: Module, isImport: boolean): Target[] {
    const own = from.imports && from.parent ? from.parent : from;
    const root = (crate: string | undefined): Target[] =>
      crate === undefined ? [] : [{ kind: "module", module: this.modules.rootOf(crate) }];
    if (name.startsWith("$"))
      return [{ kind: "unknown", reason: `\`${name}\` comes from a macro that could not be expanded` }];
    if (name.startsWith(MACRO_CRATE)) return root(this.modules.macroCrates[Number(name.slice(MACRO_CRATE.length))]);
    if (name === "crate") return root(own.crate);
    if (name === "self") return [{ kind: "module", module: own }];
    if (name === "super") return this.#step({ kind: "module", module: own }, name, from);
    const dependency = this.modules.project.dependenciesOf(own.crate).get(name);
    // In an import, Rust refuses a name that both a glob and a crate have.
    const { targets, doubts } = this.#lookUp(name, from, from, new Set(), !(isImport && dependency !== undefined));
    if (targets.length > 0) return targets;
    if (from !== own) return this.#start(name, own, isImport);
    if (typeof dependency === "string") return root(dependency);
    return dependency === null
      ? [{ kind: "outside", path: [name], origins: [name] }]
      : fromDoubts(name, doubts, [name]);
  }

  #step(target: Target, name: string, from: Module, opened?: string): Target[] {
    if (target.kind === "unknown") return [target];
    if (target.kind === "outside") return [{ ...target, path: [...target.path, name] }];
    if (target.kind !== "module")
      return target.kind === "item" && target.entry.kind === "fn" ? [] : [{ ...target, rest: [...target.rest, name] }];
    const { module } = target;
    if (name === "super")
      return module.parent
        ? [{ kind: "module", module: module.parent }]
        : [{ kind: "unknown", reason: `no \`mod\` declares \`${module.file}\`` }];
    if (name.startsWith("$")) return this.#start(name, from, false);
    if (this.isLeaf(module.file) && module.file !== opened && module.file !== from.file)
      return [{ kind: "weights", module, rest: [name] }];
    const { targets, doubts } = this.#lookUp(name, module, module, new Set(), true);
    if (targets.length > 0) return targets;
    return doubts.length > 0
      ? fromDoubts(name, doubts, [])
      : [{ kind: "unknown", reason: `\`${name}\` was not found in \`${module.file}\`` }];
  }

  #lookUp(name: string, module: Module, viewer: Module, seen: Set<Module>, usesGlobs: boolean): Found {
    const found: Found = { targets: [], doubts: [] };
    if (seen.has(module)) return found;
    seen.add(module);
    const names = this.#namesOf(module);
    if (!names) return { targets: [], doubts: [{ kind: "unknown", reason: `\`${module.file}\` could not be read` }] };
    const seesAll = isWithin(viewer, module);
    const visible = <T extends { isPublic: boolean; isOffChain: boolean }>(all: readonly T[] = []): T[] => {
      const own = all.filter(({ isPublic }) => isPublic || seesAll);
      return own.every(({ isOffChain }) => isOffChain) ? own : own.filter(({ isOffChain }) => !isOffChain);
    };
    for (const { entry } of visible(names.items.get(name)))
      found.targets.push(
        entry.kind === "mod"
          ? { kind: "module", module: this.modules.childOf(entry) }
          : { kind: "item", entry, rest: [] },
      );
    for (const each of visible(names.imports.get(name))) found.targets.push(...this.#follow(each, module));
    if (found.targets.length > 0 || !usesGlobs) return found;
    const globs = (names.imports.get("*") ?? []).filter(({ isPublic }) => isPublic || seesAll);
    for (const target of globs.flatMap((glob) => this.#follow(glob, module)).flatMap((each) => this.open(each))) {
      if (target.kind === "outside" || target.kind === "unknown") found.doubts.push(target);
      if (target.kind !== "module") continue;
      const inner = this.#lookUp(name, target.module, module, seen, true);
      found.targets.push(...inner.targets);
      found.doubts.push(...inner.doubts);
    }
    return found;
  }

  #follow(each: Import, module: Module): Target[] {
    const known = this.#followed.get(module) ?? new Map<Import, Target[]>();
    if (known.has(each) || this.#following.has(each)) return known.get(each) ?? [];
    if (this.#following.size > MOST_DEPTH) return [{ kind: "unknown", reason: "its imports are nested too deeply" }];
    this.#following.add(each);
    try {
      const targets = this.resolve(each.path, module, true);
      this.#followed.set(module, (this.#followed.get(module) ?? known).set(each, targets));
      return targets;
    } finally {
      this.#following.delete(each);
    }
  }

  readonly #namesOf = memoised((module: Module) => {
    const entries = this.modules.entriesOf(module);
    if (!entries) return undefined;
    const marked = entries.map((entry) => ({
      entry,
      isPublic: entry.code.startsWith("pub", entry.start),
      isOffChain: entry.isOffChain,
    }));
    const imports = marked.flatMap(({ entry, ...marks }): Named[] =>
      entry.kind === "use"
        ? this.modules.project.bench.imports(textOf(entry)).map((each) => ({ ...each, ...marks }))
        : [],
    );
    imports.push(...(module.imports ?? []).map((each) => ({ ...each, isPublic: false, isOffChain: false })));
    return {
      items: groupBy(
        marked.filter(({ entry }) => !entry.kind.startsWith("macro")),
        ({ entry }) => entry.name,
      ),
      imports: groupBy(imports, ({ name }) => name),
    };
  });
}

function isWithin(inner: Module | undefined, outer: Module): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

/** A name that the repository does not have comes from elsewhere, unless a part of the repository is hidden. */
function fromDoubts(name: string, doubts: readonly Target[], origins: readonly string[]): Target[] {
  const unknown = doubts.find(({ kind }) => kind === "unknown");
  const globbed = doubts.flatMap((doubt) => (doubt.kind === "outside" ? doubt.origins : []));
  return [unknown ?? { kind: "outside", path: [name], origins: [...origins, ...globbed] }];
}
