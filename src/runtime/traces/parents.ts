// The `impl`s and traits among some items, by the names of their types and of their members.

import { groupBy } from "../../model/group-by.ts";
import { readImplHead } from "../../parse/rust/paths.ts";
import { type RustItem, textOf } from "../names/items.ts";
import { headOf } from "./piece.ts";

/** A pallet's configuration is read as settings, and is most of a runtime's code. */
const CONFIGURATION = /Config(<[^{]*>)?\s+for\b/;

export class Parents {
  readonly #all: readonly RustItem[];
  #byType?: Map<string, RustItem[]>;
  #byMember?: Map<string, { readonly parent: RustItem }[]>;

  constructor(items: readonly RustItem[]) {
    this.#all = items.filter(
      (item) =>
        (item.kind === "impl" || item.kind === "trait") && !item.isOffChain && !CONFIGURATION.test(headOf(item)),
    );
  }

  /** The `impl`s for any type of this name. */
  forType(name: string): readonly RustItem[] {
    this.#byType ??= groupBy(this.#all, (item) => (item.kind === "impl" ? readImplHead(headOf(item)).type : ""));
    return this.#byType.get(name) ?? [];
  }

  /** This goes by the text alone, so it may also give some that declare the name inside a function. */
  withMember(name: string): RustItem[] {
    this.#byMember ??= groupBy(
      this.#all.flatMap((parent) => namesDeclaredIn(parent).map((member) => ({ member, parent }))),
      ({ member }) => member,
    );
    return (this.#byMember.get(name) ?? []).map(({ parent }) => parent);
  }
}

function namesDeclaredIn(parent: RustItem): string[] {
  return [
    ...new Set(Array.from(textOf(parent).matchAll(/\b(?:fn|const(?!\s+fn\b)|type)\s+(\w+)/g), ([, name = ""]) => name)),
  ];
}
