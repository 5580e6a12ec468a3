// Finds the code in a crate that no path leads to: the members of `impl`s and traits, and what macros are given.

import { memoised } from "../../model/memoised.ts";
import { type Path, readImplHead } from "../../parse/rust/paths.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import { membersOf, type RustItem, textOf } from "../names/items.ts";
import { isFrameMacro } from "../names/macro-expander.ts";
import type { Resolver } from "../names/resolver.ts";
import type { Runtimes } from "../runtimes.ts";
import { headOf, type Piece } from "./piece.ts";

/** A macro that is given a runtime's APIs names nearly everything, and defines none of it. */
const IMPLEMENTS_API = /\bimpl\b[^{;]{0,300}Api\b/;

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class CrateIndex {
  readonly #runtimes: Runtimes;
  readonly #resolver: Resolver;

  constructor(runtimes: Runtimes) {
    this.#runtimes = runtimes;
    this.#resolver = runtimes.resolver;
  }

  /** The members of an `impl` or a trait that have code, by name. */
  readonly piecesOf: (parent: RustItem) => readonly Piece[] = memoised((parent) =>
    membersOf(parent)
      .filter((item) => !item.isOffChain && (item.kind === "macro" || item.open >= 0 || textOf(item).includes("=")))
      .sort((a, b) => a.name.localeCompare(b.name))
      .map((item) => ({ item, parent })),
  );

  /** The `impl`s for a struct or an enum, in these crates and in its own file. They are in the order of their traits. */
  implsOf(type: RustItem, crates: Iterable<string>): RustItem[] {
    const near = this.#resolver.modules.itemsOf(type.module) ?? [];
    const all = new Set([...near, ...[...crates].flatMap(this.#parentsIn)]);
    return [...all]
      .filter((item) => item.kind === "impl" && !item.isOffChain && headOf(item).includes(type.name))
      .filter((impl) => this.#typesOf(impl).includes(type))
      .sort((a, b) => traitNameOf(a).localeCompare(traitNameOf(b)));
  }

  /** The members of this name in any `impl` or trait of the crate, apart from the configurations of pallets. */
  membersNamed(name: string, crate: string): Piece[] {
    return this.#parentsIn(crate)
      .filter((parent) => textOf(parent).includes(name) && !/Config$/.test(traitNameOf(parent)))
      .flatMap((parent) => this.piecesOf(parent).filter(({ item }) => item.name === name));
  }

  /** Whether an `impl` is for a struct or an enum of this repository, and not for `Runtime`, `()` or any `T`. */
  isForOwnType(impl: RustItem): boolean {
    return this.#typesOf(impl).some(({ kind }) => kind === "struct");
  }

  /** The trait of an `impl`, if the repository defines it. */
  readonly traitsOf: (impl: RustItem) => readonly RustItem[] = memoised((impl) =>
    this.#itemsAt(readImplHead(headOf(impl)).trait, impl).filter(({ kind }) => kind === "trait"),
  );

  /** The calls of macros that are not FRAME's own, and may define something. */
  readonly macroCallsIn: (crate: string) => readonly RustItem[] = memoised((crate) =>
    this.#runtimes.codeOf(crate).items.filter(mayDefineItems),
  );

  macrosNamed(name: string, crate: string): RustItem[] {
    return this.#runtimes.codeOf(crate).items.filter((item) => item.kind === "macro_rules" && item.name === name);
  }

  /** What the crate's macros are given about `name`: a whole call, or in a long list only the entry that has the name. */
  mentionsInMacros(name: string, crate: string): RustItem[] {
    return this.macroCallsIn(crate).flatMap((call) => this.#mentionsIn(call)(name));
  }

  readonly #mentionsIn = memoised((call: RustItem) =>
    memoised((name: string): RustItem[] => {
      const offsets = [...textOf(call).matchAll(new RegExp(`\\b${name}\\b`, "g"))].map(({ index }) => call.start + index);
      const entries = offsets.map((offset) => entryAround(offset, call));
      return entries.includes(call) ? [call] : entries;
    }),
  );

  readonly #parentsIn = memoised((crate: string): RustItem[] =>
    this.#runtimes.codeOf(crate).items.filter(({ kind, isOffChain }) => (kind === "impl" || kind === "trait") && !isOffChain),
  );

  readonly #typesOf = memoised((impl: RustItem): RustItem[] =>
    impl.kind === "impl" ? this.#itemsAt(readImplHead(headOf(impl)).typePath, impl) : [],
  );

  #itemsAt(path: Path | undefined, from: RustItem): RustItem[] {
    const targets = path ? this.#resolver.resolve(path, from.module).flatMap((each) => this.#resolver.open(each)) : [];
    return targets.flatMap((target) => (target.kind === "item" ? target.item : []));
  }
}

export function traitNameOf(impl: RustItem): string {
  return impl.kind === "trait" ? impl.name : (readImplHead(headOf(impl)).trait?.at(-1) ?? "");
}

function mayDefineItems(item: RustItem): boolean {
  return item.kind === "macro" && !item.isOffChain && !isFrameMacro(item) && !IMPLEMENTS_API.test(textOf(item));
}

/** The entry of a nested list that holds `offset`, or the call itself if that is one of the call's own arguments. */
function entryAround(offset: number, call: RustItem): RustItem {
  const { code } = call;
  let start = call.open + 1;
  let isNested = false;
  for (let at = start; at < call.end; at++) {
    const sign = code.charAt(at);
    if ("([{".includes(sign)) {
      const end = closeOf(code, at);
      if (at > offset || end <= offset) at = end - 1;
      else if (sign === "{") [start, isNested] = [at + 1, true];
      else at = end - 1;
    } else if (",;}".includes(sign) && at > offset) {
      const indent = code.slice(start, at).search(/\S/);
      return isNested ? { ...call, start: start + indent, end: at } : call;
    } else if (",;".includes(sign)) start = at + 1;
  }
  return call;
}
