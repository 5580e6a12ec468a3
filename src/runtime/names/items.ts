// Rust items, and the modules that they stand in.

import type { Import } from "../../parse/rust/paths.ts";
import { marksTest, type Scanned, scan } from "../../parse/rust/scan.ts";

export interface Module {
  readonly crate: string;
  readonly parent?: Module;
  readonly file: string;
  /** Where the files of its child modules are. */
  readonly folder: string;
  /** The item that holds its code, for a module that is written out inside its parent. */
  readonly body?: RustItem;
  /** Set for the inside of a function, which has imports of its own and sees all that its parent does. */
  readonly imports?: readonly Import[];
}

/** Where some items are written. */
export interface ItemContext {
  readonly module: Module;
  /** For an item that a macro produced, this is the file that defines the macro. */
  readonly file: string;
  /** The text that the item's offsets point into. */
  readonly code: string;
  /** The item is only in builds for benchmarks or for trying upgrades, which the chain does not run. */
  readonly isOffChain: boolean;
}

export interface RustItem extends Scanned, ItemContext {
  /** It is declared in `parameter_types!`. */
  readonly isParameterType: boolean;
  /** It is a call of a macro, and the items that the macro produced follow it in its module. */
  readonly isExpanded?: boolean;
}

const OFF_CHAIN = /^cfg\((all\()?feature="(runtime-benchmarks|try-runtime|fast-runtime)"/;

/** `attribute` is without `#[`, `]` and white space. */
export function marksOffChain(attribute: string): boolean {
  return OFF_CHAIN.test(attribute);
}

export function textOf({ code, start, end }: RustItem): string {
  return code.slice(start, end);
}

export function isPublic({ code, start }: RustItem): boolean {
  return code.startsWith("pub", start);
}

/** Leaves out the tests. */
export function itemsFrom(scanned: readonly Scanned[], context: ItemContext): RustItem[] {
  const { module, file, code } = context;
  const items: RustItem[] = [];
  for (const { kind, name, attributes, start, open, end } of scanned) {
    if (attributes.some(marksTest)) continue;
    const isOffChain = context.isOffChain || attributes.some(marksOffChain);
    items.push({ kind, name, attributes, start, open, end, module, file, code, isParameterType: false, isOffChain });
  }
  return items;
}

/** The items inside a module, an `impl` or a macro's call. */
export function membersOf(parent: RustItem, module: Module = parent.module): RustItem[] {
  if (parent.open < 0) return [];
  const { file, code, isOffChain } = parent;
  return itemsFrom(scan(code, parent), { module, file, code, isOffChain });
}
