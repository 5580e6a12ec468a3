// Rust items, and the modules that they stand in.

import { MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { isCondition, marksTest, onChain, pathVariantsOf } from "../../parse/rust/cfg.ts";
import { aliasedType, type Import, type Path, pathsIn } from "../../parse/rust/paths.ts";
import { type Scanned, scan } from "../../parse/rust/scan.ts";

export interface Module {
  readonly crate: string;
  readonly parent?: Module;
  /** A real path, as the two folders are. */
  readonly file: string;
  /** Where the files of its child modules are. */
  readonly folder: string;
  /** Where a `#[path]` in it starts. */
  readonly pathBase: string;
  /** The crates that each have this module through a symbolic link, if it is read for all of them at once. */
  readonly sharedBy?: readonly string[];
  /** The `mod` item that declares it. */
  readonly declaration?: RustItem;
  /** The item that holds its code, for a module that is written out inside its parent. */
  readonly body?: RustItem;
  /** Set for the inside of a function, which has imports of its own and sees all that its parent does. */
  readonly imports?: readonly Import[];
}

/** Where some items are written. */
interface ItemContext {
  readonly module: Module;
  /** For an item that a macro produced, this is the file that defines the macro. */
  readonly file: string;
  /** The text that the item's offsets point into. */
  readonly code: string;
}

export interface RustItem extends Scanned, ItemContext {
  /** As the chain's build has them, after the undecided `cfg`s of all that encloses the item. */
  readonly attributes: readonly string[];
  /** The chain's build lacks the item, or what encloses it. */
  readonly isOffChain: boolean;
  /** It is declared in `parameter_types!`. */
  readonly isParameterType: boolean;
  /** It is a call of a macro, and the items that the macro produced follow it in its module. */
  readonly isExpanded?: boolean;
  /** For a call that was expanded only in part, the code that it produced, which still has variables. */
  readonly partialCode?: string;
}

export function textOf({ code, start, end }: RustItem): string {
  return code.slice(start, end);
}

/** What stands before the body. */
export function headOf({ code, start, open, end }: RustItem): string {
  return code.slice(start, open < 0 ? end : open);
}

/** The first path after the `=` of a type alias. */
export function aliasedPathOf(alias: RustItem): Path {
  return pathsIn(aliasedType(textOf(alias)))[0] ?? [];
}

export function isPublic({ code, start }: RustItem): boolean {
  return code.startsWith("pub", start);
}

/**
 * Leaves out the tests. `enclosing` is the `mod`, `impl` or macro call whose conditions the items inherit. A `mod` whose
 * file depends on an unknown feature becomes one item for each file.
 */
export function itemsFrom(scanned: readonly Scanned[], context: ItemContext, enclosing?: RustItem): RustItem[] {
  const { module, file, code } = context;
  const inherited = enclosing ? conditionsInheritedFrom(enclosing) : [];
  const items: RustItem[] = [];
  for (const { kind, name, attributes: written, start, open, end } of scanned) {
    if (written.some(marksTest)) continue;
    const own = onChain(written);
    const isOffChain = own.isOffChain || enclosing?.isOffChain === true;
    const all = own.attributes.length === 0 ? inherited : [...new Set([...inherited, ...own.attributes])];
    for (const attributes of kind === "mod" ? pathVariantsOf(all) : [all])
      items.push({ kind, name, attributes, start, open, end, module, file, code, isParameterType: false, isOffChain });
  }
  return items;
}

/** Every member gets a copy of the list, so a long one becomes one condition. */
function conditionsInheritedFrom({ attributes }: RustItem): string[] {
  const conditions = attributes.filter(isCondition);
  if (conditions.length <= MAX_SOURCE_NESTING) return conditions;
  return [`cfg(all(${conditions.map((condition) => condition.slice("cfg(".length, -1)).join()}))`];
}

/** The items inside a module, an `impl` or a macro's call. */
export function membersOf(parent: RustItem, module: Module = parent.module): RustItem[] {
  if (parent.open < 0) return [];
  const { file, code } = parent;
  return itemsFrom(scan(code, parent), { module, file, code }, parent);
}

/** The undecided `cfg`s of the item, without those that its whole module stands under. */
export function ownConditionsOf({ attributes, module }: RustItem): string[] {
  return attributes.filter((each) => isCondition(each) && !module.declaration?.attributes.includes(each));
}

/** Whether an unknown feature decides if the item's module has the item. */
export function isOptional(item: RustItem): boolean {
  return ownConditionsOf(item).length > 0;
}
