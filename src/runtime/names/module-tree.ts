// The modules of a crate, with the file of each and the items that are written there. No macro is expanded.

import { BeyondLimit, checkNesting, MAX_SOURCE_CHARACTERS } from "../../model/limits.ts";
import { folderOf } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import { groupDigits } from "../../model/number-text.ts";
import { Budget } from "./budget.ts";
import { withBranchesOpened } from "./cfg-if.ts";
import type { Crates } from "./crates.ts";
import { itemsFrom, type Module, type RustItem } from "./items.ts";
import type { Project } from "./project.ts";

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class ModuleTree {
  readonly #project: Project;
  readonly #crates: Crates;
  readonly #limitsPassed = new Map<Module, string>();
  /** A path in the source has led out of its crate, so the dependencies do not tell all that a crate reads. */
  hasCrossedCrates = false;

  constructor(project: Project, crates: Crates) {
    this.#project = project;
    this.#crates = crates;
  }

  readonly rootOf: (crate: string) => Module = memoised((crate) => {
    const { files } = this.#project;
    const path = this.#crates.rootFileOf(crate);
    this.hasCrossedCrates ||= files.has(path) && this.#crates.crateOf(path) !== crate;
    const folder = files.links.realPath(folderOf(path));
    return { crate, file: files.links.realPath(path), folder, pathBase: folder };
  });

  /** The module that a `mod` item declares. */
  readonly childOf: (item: RustItem) => Module = memoised((declaration) => {
    const { module: parent, name, attributes } = declaration;
    const { files } = this.#project;
    const { links } = files;
    const { crate, sharedBy } = parent;
    const child = (file: string, folder: string, pathBase: string, body?: RustItem): Module => ({
      crate,
      file,
      folder,
      pathBase,
      sharedBy,
      parent,
      declaration,
      body,
    });
    const givenPath = attributes.map((attribute) => /^path="(.*)"$/.exec(attribute)?.[1]).find(Boolean);
    const folder = givenPath ? links.realPath(givenPath, parent.pathBase) : links.realPath(name, parent.folder);
    if (declaration.open >= 0) return child(parent.file, folder, folder, declaration);
    if (givenPath) {
      const pathBase = links.realPath(folderOf(givenPath), parent.pathBase);
      return child(this.fileAt(givenPath, parent.pathBase, crate), pathBase, pathBase);
    }
    const [inFolder, beside] = [links.realPath("mod.rs", folder), links.realPath(`${name}.rs`, parent.folder)];
    const isInFolder = files.has(inFolder) || (!files.has(beside) && links.problemAt(inFolder) !== undefined);
    return isInFolder ? child(inFolder, folder, folder) : child(beside, folder, parent.folder);
  });

  /** The real path of a file that the source of `crate` names by a path from `folder`. */
  fileAt(path: string, folder: string, crate: string): string {
    const file = this.#project.files.links.realPath(path, folder);
    this.hasCrossedCrates ||= !this.#crates.cratesWith(file).includes(crate);
    return file;
  }

  /** Undefined if the module's file is absent, cannot be read, or is beyond a limit. */
  readonly writtenItemsOf: (module: Module) => readonly RustItem[] | undefined = memoised((module) => {
    if (module.imports) return [];
    const { body, file, declaration } = module;
    const text = body ? "" : this.#project.text(file);
    if (text === undefined) return undefined;
    return this.withinLimits(module, () => {
      const budget = this.budgetOf(module);
      checkNesting(depthOf(module), "modules");
      budget.spend("modules");
      if (!body) return this.itemsInText(text, file, module, declaration);
      const context = { module, file: body.file, code: body.code };
      return withBranchesOpened(itemsFrom(budget.scanBody(body.code, body), context, body), budget);
    });
  });

  /** The items of a file's text, or of what a macro produced. Throws `BeyondLimit`. */
  itemsInText(text: string, file: string, module: Module, enclosing?: RustItem): readonly RustItem[] {
    if (text.length > MAX_SOURCE_CHARACTERS)
      throw new BeyondLimit(`it is longer than ${groupDigits(MAX_SOURCE_CHARACTERS)} characters`);
    const budget = this.budgetOf(module);
    budget.spend("characters", text.length);
    const { code, items } = this.#project.cache.scanned(text);
    return withBranchesOpened(itemsFrom(budget.admit(items), { module, file, code }, enclosing), budget);
  }

  /** `top`, and the modules below it for which `shouldEnter` holds. A module that cannot be read is included. */
  below(top: Module, shouldEnter: (module: Module) => boolean, itemsOf = this.writtenItemsOf): Module[] {
    const childrenOf = (module: Module): Module[] =>
      (itemsOf(module) ?? []).filter(({ kind }) => kind === "mod").map(this.childOf);
    const levels: Module[][] = [];
    for (let level = [top]; level.length > 0; level = level.flatMap(childrenOf).filter(shouldEnter)) {
      this.#project.require(level.map(({ file }) => file));
      levels.push(level);
    }
    return levels.flat();
  }

  /** A crate has one budget. A file that is read apart from its crate has its own. */
  readonly budgetOf: (module: Module) => Budget = memoised((module) =>
    module.parent ? this.budgetOf(module.parent) : new Budget(),
  );

  /** Undefined if `work` passes a limit. That is then noted against the module. */
  withinLimits<T>(module: Module, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BeyondLimit)) throw error;
      if (!this.#limitsPassed.has(module)) this.#limitsPassed.set(module, error.about(module.file));
      return undefined;
    }
  }

  /** Why some or all of the module's items are unknown, if a limit is the cause. */
  limitPassedIn(module: Module): string | undefined {
    return this.#limitsPassed.get(module);
  }
}

function depthOf({ parent }: Module): number {
  return parent ? depthOf(parent) + 1 : 0;
}
