// The tree of a crate's modules, and the items of each, with macros expanded and tests left out.

import { folderOf, isTestName } from "../../model/location.ts";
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
    const { files } = this.project;
    const path = this.crates.rootFileOf(crate);
    this.hasCrossedCrates ||= files.has(path) && this.crates.crateOf(path) !== crate;
    const folder = files.links.realPath(folderOf(path));
    return { crate, file: files.links.realPath(path), folder, pathBase: folder };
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

  /** For a module that has no items. */
  whyUnreadable({ file }: Module): string {
    return this.project.files.links.problemAt(file) ?? `\`${file}\` could not be read`;
  }

  /** `offset` counts from the item's start. */
  spotOf({ file, code, start }: RustItem, offset = 0): Spot {
    return { file, line: this.project.cache.lineFinder(code)(start + offset) };
  }

  /** The module that a `mod` item declares. */
  readonly childOf: (item: RustItem) => Module = memoised((declaration) => {
    const { module: parent, name, attributes } = declaration;
    const { files } = this.project;
    const lineage = { crate: parent.crate, sharedBy: parent.sharedBy, parent, declaration };
    const givenPath = attributes.map((attribute) => /^path="(.*)"$/.exec(attribute)?.[1]).find(Boolean);
    const given = givenPath && files.links.realPath(givenPath, parent.pathBase);
    const folder = given ?? files.links.realPath(name, parent.folder);
    if (declaration.open >= 0) return { ...lineage, file: parent.file, folder, pathBase: folder, body: declaration };
    if (givenPath && given !== undefined) {
      this.hasCrossedCrates ||= !this.crates.cratesWith(given).includes(parent.crate);
      const pathBase = files.links.realPath(folderOf(givenPath), parent.pathBase);
      return { ...lineage, file: given, folder: pathBase, pathBase };
    }
    const [inFolder, beside] = [
      files.links.realPath("mod.rs", folder),
      files.links.realPath(`${name}.rs`, parent.folder),
    ];
    const isInFolder = files.has(inFolder) || (!files.has(beside) && files.links.problemAt(inFolder) !== undefined);
    if (isInFolder) return { ...lineage, file: inFolder, folder, pathBase: folder };
    return { ...lineage, file: beside, folder, pathBase: parent.folder };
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
    pathBase: folderOf(file),
  }));

  /** A file that no `mod` declares gets a module without a parent. */
  readonly moduleOf: (file: string) => Module = memoised((file) => {
    const declared = this.crates.cratesWith(file).flatMap((crate) => this.#moduleIn(crate, file) ?? []);
    const outsideTests = declared.filter(({ crate }) => !isTestName(crate));
    const folder = file.replace(/(\/mod)?\.rs$/, "");
    return (
      commonModuleOf(outsideTests.length > 0 ? outsideTests : declared) ?? { ...this.detachedModuleOf(file), folder }
    );
  });

  /** Of several modules of that file, the one that the chain's build has. */
  #moduleIn(crate: string, file: string): Module | undefined {
    const spellings = [file, ...this.project.files.links.aliasesOf(file)];
    const leadsToFile = (module: Module): boolean =>
      module.file === file || spellings.some((spelling) => spelling.startsWith(`${module.folder}/`));
    const found = this.below(this.rootOf(crate), leadsToFile).filter((module) => module.file === file && !module.body);
    return found.find(({ declaration }) => !declaration?.isOffChain) ?? found[0];
  }
}

/** One module for the same file in several crates. It has parents only as far up as those are the same files too. */
function commonModuleOf(modules: readonly Module[]): Module | undefined {
  const [first, another] = modules;
  if (!first || !another) return first;
  if (modules.some(({ file }) => file !== first.file)) return undefined;
  const parents = modules.flatMap(({ parent }) => parent ?? []);
  const parent = parents.length === modules.length ? commonModuleOf(parents) : undefined;
  return { ...first, parent, sharedBy: modules.map(({ crate }) => crate) };
}
