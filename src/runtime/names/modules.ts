// The tree of a crate's modules, and the items of each, with macros expanded and tests left out.

import { folderOf, joinPath } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import type { Spot } from "../../model/passage.ts";
import { Crates } from "./crates.ts";
import { itemsFrom, type Module, membersOf, type RustItem } from "./items.ts";
import { MacroExpander } from "./macro-expander.ts";
import type { Project } from "./project.ts";

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Modules {
  readonly project: Project;
  readonly crates: Crates;
  readonly macros: MacroExpander;
  /** A `#[path]` or a `[lib] path` has led out of its crate, so the dependencies do not tell all that a crate reads. */
  hasCrossedCrates = false;

  constructor(project: Project) {
    this.project = project;
    this.crates = new Crates(project);
    this.macros = new MacroExpander(project, this.crates);
  }

  readonly rootOf: (crate: string) => Module = memoised((crate) => {
    const file = this.crates.rootFileOf(crate);
    this.hasCrossedCrates ||= this.project.files.has(file) && this.crates.crateOf(file) !== crate;
    return { crate, file, folder: folderOf(file) };
  });

  /** Undefined if the module's file is absent or cannot be read. */
  readonly itemsOf: (module: Module) => readonly RustItem[] | undefined = memoised((module) => {
    if (module.imports) return [];
    if (module.body) return this.macros.expand(membersOf(module.body, module));
    const text = this.project.text(module.file);
    if (text === undefined) return undefined;
    const { code, items } = this.project.cache.scanned(text);
    return this.macros.expand(itemsFrom(items, { module, file: module.file, code }, module.declaration));
  });

  /** `offset` counts from the item's start. */
  spotOf({ file, code, start }: RustItem, offset = 0): Spot {
    return { file, line: this.project.cache.lineFinder(code)(start + offset) };
  }

  /** The module that a `mod` item declares. */
  readonly childOf: (item: RustItem) => Module = memoised((declaration) => {
    const { module: parent, name, attributes } = declaration;
    const { crate } = parent;
    const givenPath = attributes.map((attribute) => /^path="(.*)"$/.exec(attribute)?.[1]).find(Boolean);
    const given = givenPath && joinPath(parent.body ? parent.folder : folderOf(parent.file), givenPath);
    const folder = given ?? joinPath(parent.folder, name);
    if (declaration.open >= 0) return { crate, parent, declaration, file: parent.file, folder, body: declaration };
    const file = given ?? (this.project.files.has(`${folder}/mod.rs`) ? `${folder}/mod.rs` : `${folder}.rs`);
    this.hasCrossedCrates ||= given !== undefined && this.crates.crateOf(file) !== crate;
    return { crate, parent, declaration, file, folder: given === undefined ? folder : folderOf(file) };
  });

  /** `top`, and the modules below it for which `shouldEnter` holds. A module that cannot be read is included. */
  below(top: Module, shouldEnter: (module: Module) => boolean): Module[] {
    const modules = [top];
    for (const module of modules) {
      const children = (this.itemsOf(module) ?? []).filter(({ kind }) => kind === "mod").map(this.childOf);
      // With `#[path]`, a file can declare itself as its own child.
      const isNew = (child: Module): boolean =>
        child.body !== undefined || !modules.some(({ file }) => file === child.file);
      modules.push(...children.filter((child) => shouldEnter(child) && isNew(child)));
    }
    return modules;
  }

  /** The items of a module and of the modules that are written out inside it. No other file is entered. */
  itemsInFileOf(top: Module): RustItem[] {
    return this.below(top, ({ body }) => body !== undefined).flatMap((module) => this.itemsOf(module) ?? []);
  }

  /** A module for the file that has no parent. Unlike `moduleOf`, this reads no other file. */
  readonly detachedModuleOf: (file: string) => Module = memoised((file) => ({
    crate: this.crates.crateOf(file) ?? "",
    file,
    folder: "",
  }));

  /** A file that no `mod` declares gets a module without a parent. */
  readonly moduleOf: (file: string) => Module = memoised((file) => {
    const crate = this.crates.crateOf(file);
    const leadsToFile = (module: Module): boolean => module.file === file || file.startsWith(`${module.folder}/`);
    const onTheWay = crate === undefined ? [] : this.below(this.rootOf(crate), leadsToFile);
    const declared = onTheWay.find((module) => module.file === file);
    return declared ?? { crate: crate ?? "", file, folder: file.replace(/(\/mod)?\.rs$/, "") };
  });
}
