// The tree of a crate's modules, and the items of each, with macros expanded and tests left out.

import { folderOf, isTestName } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import type { Spot } from "../../model/passage.ts";
import { Crates } from "./crates.ts";
import type { Module, RustItem } from "./items.ts";
import { MacroExpander } from "./macro-expander.ts";
import { ModuleTree } from "./module-tree.ts";
import type { Project } from "./project.ts";

/** Source that could not be followed. */
export interface Gap {
  readonly file: string;
  readonly reason: string;
  /** The revision has no such file, so nothing can change there unseen. */
  readonly isAbsent: boolean;
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Modules {
  readonly project: Project;
  readonly crates: Crates;
  readonly macros: MacroExpander;
  readonly tree: ModuleTree;

  constructor(project: Project) {
    this.project = project;
    this.crates = new Crates(project);
    this.tree = new ModuleTree(project, this.crates);
    this.macros = new MacroExpander(project, this.crates, this.tree);
  }

  /** A path in the source has led out of its crate, so the dependencies do not tell all that a crate reads. */
  get hasCrossedCrates(): boolean {
    return this.tree.hasCrossedCrates;
  }

  readonly rootOf = (crate: string): Module => this.tree.rootOf(crate);

  /** The module that a `mod` item declares. */
  readonly childOf = (item: RustItem): Module => this.tree.childOf(item);

  /** Undefined if the module's file is absent, cannot be read, or is beyond a limit. */
  readonly itemsOf: (module: Module) => readonly RustItem[] | undefined = memoised((module) => {
    const written = this.tree.writtenItemsOf(module);
    return written && this.macros.expand(written);
  });

  /** Why some or all of the module's items are unknown, if any are. */
  gapIn(module: Module): Gap | undefined {
    const { file } = module;
    const { files } = this.project;
    const isRead = this.itemsOf(module) !== undefined;
    const reason = this.tree.limitPassedIn(module) ?? (isRead ? undefined : files.links.problemAt(file));
    if (reason) return { file, reason, isAbsent: false };
    return isRead ? undefined : { file, reason: `\`${file}\` could not be read`, isAbsent: !files.has(file) };
  }

  /** `offset` counts from the item's start. */
  spotOf({ file, code, start }: RustItem, offset = 0): Spot {
    return { file, line: this.project.cache.lineFinder(code)(start + offset) };
  }

  /** `top`, and the modules below it for which `shouldEnter` holds. A module that cannot be read is included. */
  below(top: Module, shouldEnter: (module: Module) => boolean): Module[] {
    return this.tree.below(top, shouldEnter, this.itemsOf);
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
    const declared = this.crates.cratesWith(file).flatMap((crate) => this.moduleIn(crate, file) ?? []);
    const outsideTests = declared.filter(({ crate }) => !isTestName(crate));
    const folder = file.replace(/(\/mod)?\.rs$/, "");
    return (
      commonModuleOf(outsideTests.length > 0 ? outsideTests : declared) ?? { ...this.detachedModuleOf(file), folder }
    );
  });

  /**
   * Undefined if the crate does not declare the file. Of several modules, this is one that the chain's build has. With
   * `tree.writtenItemsOf` for `itemsOf`, no macro is expanded on the way.
   */
  moduleIn(crate: string, file: string, itemsOf = this.itemsOf): Module | undefined {
    const spellings = [file, ...this.project.files.links.aliasesOf(file)];
    const leadsToFile = (module: Module): boolean =>
      module.file === file || spellings.some((spelling) => spelling.startsWith(`${module.folder}/`));
    const found = this.tree
      .below(this.rootOf(crate), leadsToFile, itemsOf)
      .filter((module) => module.file === file && !module.body);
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
