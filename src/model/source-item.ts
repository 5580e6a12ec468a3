// What a value was read from. With this record, a change can be noticed even where the value has no number.

import type { Spot } from "./passage.ts";

/** One Rust item, such as a `use`, a type alias, a constant or a function. */
export interface SourceItem extends Spot {
  /** Set for a function, a constant or a type, and absent for an import or a module on the way to one. */
  readonly name?: string;
  /** For an item with a name, its code as it is written. A weight function has none, since it has a row. */
  readonly text?: string;
  /** With its attributes, and without comments or layout. */
  readonly code: string;
}

export interface Sourced {
  /** Every item that was followed on the way to the value, or to the reason why there is none. */
  readonly sources: readonly SourceItem[];
}

/** Sources are compared as code, so moving an item to another line or file is no change. */
export function sameSources(a: readonly SourceItem[], b: readonly SourceItem[]): boolean {
  return a.length === b.length && a.every((item, index) => item.code === b[index]?.code);
}
