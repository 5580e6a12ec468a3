// The `impl`s and traits among some items, by the names of their types and of their members.

import { groupBy } from "../../model/group-by.ts";
import { type Path, readImplHead } from "../../parse/rust/paths.ts";
import { aliasedPathOf, headOf, type RustItem, textOf } from "../names/items.ts";
import { plainNameOf } from "./outside-names.ts";

export class Parents {
  readonly #all: readonly RustItem[];
  readonly #aliases: readonly RustItem[];
  #byType?: Map<string, RustItem[]>;
  #byMember?: Map<string, { readonly parent: RustItem }[]>;
  #aliasesByType?: Map<string, RustItem[]>;

  constructor(items: readonly RustItem[]) {
    const built = items.filter(({ isOffChain }) => !isOffChain);
    this.#all = built.filter((item) => (item.kind === "impl" || item.kind === "trait") && !isPlainConfiguration(item));
    this.#aliases = built.filter(({ kind }) => kind === "type");
  }

  /** The `impl`s for any type of this name, or for an alias of one. */
  forType(name: string): RustItem[] {
    this.#byType ??= groupBy(this.#all, (item) => (item.kind === "impl" ? (subjectOf(item)?.at(-1) ?? "") : ""));
    this.#aliasesByType ??= groupBy(this.#aliases, (alias) => aliasedPathOf(alias).at(-1) ?? "");
    const names = new Set([name]);
    for (const each of names) for (const alias of this.#aliasesByType.get(each) ?? []) names.add(alias.name);
    return [...names].flatMap((each) => this.#byType?.get(each) ?? []);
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

/** A pallet's configuration is most of a runtime's code, and its types are read as settings. */
function isPlainConfiguration(item: RustItem): boolean {
  return /Config(<[^{]*>)?\s+for\s+Runtime\b/.test(headOf(item)) && !/\b(fn|const)\s/.test(textOf(item));
}

/** The type that an `impl` is about. That of `impl From<Price> for u128` is `Price`. */
export function subjectOf(impl: RustItem): Path | undefined {
  const { trait, argument, type, typePath } = readImplHead(headOf(impl));
  return trait?.at(-1) === "From" && plainNameOf([type]) && argument ? [argument] : typePath;
}
