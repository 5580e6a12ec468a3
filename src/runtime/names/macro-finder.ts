// Finds the `macro_rules!` that a call means in the chain's build.

import { groupBy } from "../../model/group-by.ts";
import { isTestPath } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import { isCondition } from "../../parse/rust/cfg.ts";
import { type MacroDefinition, macroAt } from "../../parse/rust/macros.ts";
import { type Crates, isAmongWeights } from "./crates.ts";
import { isOptional, type Module, type RustItem, textOf } from "./items.ts";
import type { ModuleTree } from "./module-tree.ts";
import type { Project } from "./project.ts";
import { RELAY_WEIGHTS } from "./relay-weights.ts";

/** In an expansion, `$crate` becomes this prefix and a number, which `crateNamedBy` turns back into the crate. */
const CRATE_PLACEHOLDER = "__crate_";

/** FRAME's own macros. Searching the repository for these would cost downloads, and find nothing. */
const FRAME_MACROS =
  /^(construct_runtime|impl_runtime_apis|impl_opaque_keys|define_benchmarks|register_validate_block|include|decl_\w+|match_types?|const_assert\w*|generate_solution_type|impl_benchmark_test_suite|benchmarks\w*)$/;

export function isFrameMacro(call: RustItem): boolean {
  return FRAME_MACROS.test(call.name.split("::").at(-1) ?? "");
}

export interface FoundMacro {
  readonly crate: string;
  readonly file: string;
  readonly definition: MacroDefinition;
  /** The undecided `cfg`s under which the call means this one. */
  readonly conditions: readonly string[];
}

/** A `use` that brings a name into scope, and the first name of its path. */
interface MacroImport {
  readonly item: RustItem;
  readonly name: string;
  readonly root: string;
}

type Items = readonly RustItem[];

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class MacroFinder {
  readonly #project: Project;
  readonly #crates: Crates;
  readonly #tree: ModuleTree;
  /** For a crate, the crates whose macros it has called so far. A placeholder's number is an index into this list. */
  readonly #macroCratesOf: (caller: string) => string[] = memoised(() => []);

  constructor(project: Project, crates: Crates, tree: ModuleTree) {
    this.#project = project;
    this.#crates = crates;
    this.#tree = tree;
  }

  /** Gives several where an unknown feature decides between them. `siblings` are the items that stand around the call. */
  find(call: RustItem, siblings: Items): FoundMacro[] {
    if (isFrameMacro(call)) return [];
    const name = call.name.split("::").at(-1) ?? "";
    const above = this.#definedAbove(call, siblings);
    const found = above.length > 0 ? above.map(this.#macroOf) : this.#findInCrates(name, call, siblings);
    if (found.length > 0 || name !== "impl_runtime_weights") return found;
    return [{ crate: call.module.crate, file: call.module.file, definition: RELAY_WEIGHTS, conditions: [] }];
  }

  /** What `$crate` becomes where `caller` calls a macro of `crate`. */
  placeholderFor(crate: string, caller: string): string {
    const macroCrates = this.#macroCratesOf(caller);
    if (!macroCrates.includes(crate)) macroCrates.push(crate);
    return CRATE_PLACEHOLDER + macroCrates.indexOf(crate);
  }

  /** The crate that `name` stands for in the code of `caller`, if `name` is what became of a `$crate`. */
  crateNamedBy(name: string, caller: string): string | undefined {
    if (!name.startsWith(CRATE_PLACEHOLDER)) return undefined;
    return this.#macroCratesOf(caller)[Number(name.slice(CRATE_PLACEHOLDER.length))];
  }

  /** A macro is in scope from its definition on, also in inner modules, and hides an earlier one of its name. */
  #definedAbove(call: RustItem, siblings: Items): RustItem[] {
    const scopes = [{ items: siblings, from: call }];
    let from: RustItem | undefined = call;
    for (let module: Module | undefined = call.module; module && from; module = module.parent) {
      scopes.push({ items: this.#tree.writtenItemsOf(module) ?? [], from });
      from = module.declaration;
    }
    const found = new Set<RustItem>();
    for (const { items, from: place } of scopes) {
      const named = this.#definitionsAmong(items).get(call.name) ?? [];
      this.#tree.budgetOf(call.module).spend("steps", named.length);
      for (const item of named.toReversed()) {
        if (!isBuiltWith(call, item) || (item.code === place.code && item.start > place.start)) continue;
        found.add(item);
        if (!isOptional(item)) return [...found];
      }
    }
    return [...found];
  }

  /** An exported macro belongs to its crate, whichever module it is written in, so only the crate is looked for. */
  #findInCrates(name: string, call: RustItem, siblings: Items): FoundMacro[] {
    const caller = call.module.crate;
    const [firstName = "", ...rest] = call.name.split("::");
    const rootItems = this.#tree.writtenItemsOf(this.#tree.rootOf(caller)) ?? [];
    const importsOf = (imported: string): MacroImport[][] =>
      [siblings, rootItems].map((items) => {
        const imports = this.#importsAmong(items).get(imported) ?? [];
        this.#tree.budgetOf(call.module).spend("steps", imports.length);
        return imports.filter(({ item }) => isBuiltWith(call, item));
      });
    const definedIn = (crate: string | undefined): FoundMacro[] =>
      crate === undefined ? [] : this.#findInCrate(name, crate, call);

    const explicit = importsOf(firstName).find((imports) => imports.length > 0);
    if (explicit)
      return explicit.flatMap(({ item, root }) =>
        definedIn(this.#crateOf(root, caller)).map((macro) => ({
          ...macro,
          conditions: [...macro.conditions, ...item.attributes.filter(isCondition)],
        })),
      );
    if (rest.length > 0) return definedIn(this.#crateOf(firstName, caller));
    const globbed = importsOf("*").flatMap((imports) => imports.map(({ root }) => this.#crateOf(root, caller)));
    for (const crate of new Set([caller, ...this.#macroCratesOf(caller), ...globbed])) {
      const found = definedIn(crate);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The crate of this repository in which a path ends up, by its first name. */
  #crateOf(root: string, caller: string): string | undefined {
    const dependency = this.#crates.dependenciesOf(caller).get(root);
    return dependency === undefined ? (this.crateNamedBy(root, caller) ?? caller) : (dependency ?? undefined);
  }

  /** The crate's other files are read only if its root file lacks the macro. */
  #findInCrate(name: string, crate: string, call: RustItem): FoundMacro[] {
    const inRoot = this.#definitionsAmong(this.#tree.writtenItemsOf(this.#tree.rootOf(crate)) ?? []).get(name);
    const isSettled = inRoot?.some((item) => isBuiltWith(call, item) && !isOptional(item));
    const named = isSettled ? inRoot : this.#definitionsIn(crate)(name);
    // One that no module has as an item stands in another macro, or in a file that no written `mod` declares.
    if (!named?.length) return (this.#writtenMacrosOf(crate).get(name) ?? []).slice(0, 1);
    this.#tree.budgetOf(call.module).spend("steps", named.length);
    const built = named.filter((item) => isBuiltWith(call, item));
    const exported = built.filter(({ attributes }) => attributes.some((each) => each.startsWith("macro_export")));
    return (exported.length > 0 && crate !== call.module.crate ? exported : built).map(this.#macroOf);
  }

  readonly #definitionsAmong = memoised((items: Items) =>
    groupBy(
      items.filter(({ kind }) => kind === "macro_rules"),
      ({ name }) => name,
    ),
  );

  readonly #definitionsIn = memoised((crate: string) =>
    memoised((name: string): Items => {
      const files =
        this.#writtenMacrosOf(crate)
          .get(name)
          ?.map(({ file }) => file) ?? [];
      // Few modules need to be scanned: those that have the text, and those whose text was not searched.
      const mayHaveIt = (module: Module): boolean =>
        files.some((each) => each === module.file || each.startsWith(`${module.folder}/`)) || isBuiltUnsearched(module);
      const modules = this.#tree.below(this.#tree.rootOf(crate), mayHaveIt);
      return modules.flatMap(
        (module) => this.#definitionsAmong(this.#tree.writtenItemsOf(module) ?? []).get(name) ?? [],
      );
    }),
  );

  /** By their text alone, which needs no scan of a file without macros. */
  readonly #writtenMacrosOf = memoised((crate: string): ReadonlyMap<string, FoundMacro[]> => {
    const macros = new Map<string, FoundMacro[]>();
    this.#project.require(this.#crates.sourcesOf(crate));
    for (const path of this.#crates.sourcesOf(crate)) {
      const file = this.#project.files.links.realPath(path);
      for (const [name, definition] of this.#project.cache.macros(this.#project.text(file) ?? ""))
        macros.set(name, [...(macros.get(name) ?? []), { crate, file, definition, conditions: [] }]);
    }
    return macros;
  });

  readonly #importsAmong = memoised((items: Items) => {
    const importsOf = (item: RustItem): MacroImport[] =>
      this.#project.cache.imports(textOf(item)).map(({ name, path: [root = ""] }) => ({ item, name, root }));
    return groupBy(items.filter(({ kind }) => kind === "use").flatMap(importsOf), ({ name }) => name);
  });

  readonly #macroOf = memoised(
    ({ module, file, code, start, attributes }: RustItem): FoundMacro => ({
      crate: module.crate,
      file,
      definition: macroAt(code, start, this.#project.cache.lineFinder(code)),
      conditions: attributes.filter(isCondition),
    }),
  );
}

/** The chain's build has the module, though its file is none of those that `Crates.sourcesOf` lists. */
function isBuiltUnsearched({ file, declaration }: Module): boolean {
  if (!declaration || declaration.isOffChain || isAmongWeights(file)) return false;
  return isTestPath(file) || declaration.attributes.some((each) => each.startsWith("path="));
}

/** Code that the chain runs cannot use what its build lacks. */
function isBuiltWith(call: RustItem, item: RustItem): boolean {
  return call.isOffChain || !item.isOffChain;
}
