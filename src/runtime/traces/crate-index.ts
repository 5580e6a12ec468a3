// Finds the code in a crate that no path leads to: the members of `impl`s and traits, and what macros are given.

import { memoised } from "../../model/memoised.ts";
import { byCodePoints } from "../../model/order.ts";
import { type Path, readImplHead } from "../../parse/rust/paths.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import { splitList } from "../../parse/rust/types.ts";
import { aliasedPathOf, headOf, type Module, membersOf, type RustItem, textOf } from "../names/items.ts";
import { isFrameMacro } from "../names/macro-expander.ts";
import type { Resolver } from "../names/resolver.ts";
import type { Runtimes } from "../runtimes.ts";
import { Parents, subjectOf } from "./parents.ts";
import { type Piece, traitNameOf } from "./piece.ts";

/** A macro that is given a runtime's APIs names nearly everything, and defines none of it. */
const IMPLEMENTS_API = /\bimpl\b[^{;]{0,300}Api\b/;

const USUAL_MACRO = /^(smallvec|vec|matches|cfg|ensure|assert\w*|panic|unreachable|unimplemented|todo)$/;

/** Of a macro's call that names something more often than this, all is taken. */
const MOST_ENTRIES = 10;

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
      .filter((item) => !item.isOffChain && (item.kind === "macro" || item.open >= 0 || hasValue(item)))
      .sort((a, b) => byCodePoints(a.name, b.name))
      .map((item) => ({ item, parent })),
  );

  /** The `impl`s and traits of the item's crate. Of the crate's weight files, only the item's own is searched. */
  parentsNear({ module }: RustItem): Parents[] {
    const inCrate = this.#parentsInCrate(module.crate);
    return this.#runtimes.isWeightFile(module.file) ? [inCrate, this.#parentsInModule(module)] : [inCrate];
  }

  /** The `impl`s for a struct or an enum, in the order of their traits. */
  implsOf(type: RustItem, searched: readonly Parents[]): RustItem[] {
    return searched
      .flatMap((parents) => parents.forType(type.name))
      .filter((impl) => this.typesOf(impl).includes(type))
      .sort((a, b) => byCodePoints(traitNameOf(a), traitNameOf(b)));
  }

  /** Leaves out the configurations of pallets. */
  membersNamed(name: string, searched: readonly Parents[]): Piece[] {
    return searched
      .flatMap((parents) => parents.withMember(name))
      .flatMap((parent) => this.piecesOf(parent).filter(({ item }) => item.name === name));
  }

  /** The struct or enum that an `impl` is for. There is none for `Runtime`, `()`, a `T` or a type from outside. */
  readonly typesOf: (impl: RustItem) => readonly RustItem[] = memoised((impl) => {
    const types = new Set(impl.kind === "impl" ? this.#itemsAt(subjectOf(impl), impl) : []);
    for (const type of types)
      if (type.kind === "type") for (const aliased of this.#itemsAt(aliasedPathOf(type), type)) types.add(aliased);
    return [...types].filter(({ kind }) => kind === "struct");
  });

  /** The trait of an `impl`, if the repository defines it. */
  readonly traitsOf: (impl: RustItem) => readonly RustItem[] = memoised((impl) =>
    this.#itemsAt(readImplHead(headOf(impl)).trait, impl).filter(({ kind }) => kind === "trait"),
  );

  /** The calls of macros that may define something which was not seen. They are in the order of their names. */
  readonly macroCallsIn: (crate: string) => readonly RustItem[] = memoised((crate) =>
    this.#runtimes
      .codeOf(crate)
      .items.filter(mayHideItems)
      .sort((a, b) => byCodePoints(a.name, b.name)),
  );

  /** The `macro_rules!` that a call of `path!` in `user` means, if the repository has it. */
  macrosCalledAs(path: string, user: RustItem): RustItem[] {
    const { modules } = this.#resolver;
    const name = path.split("::").at(-1) ?? "";
    if (USUAL_MACRO.test(name)) return [];
    const crate = modules.macros.crateDefining({ ...user, name: path }, modules.itemsOf(user.module) ?? []);
    const items = crate === undefined ? [] : this.#runtimes.codeOf(crate).items;
    return items.filter((item) => item.kind === "macro_rules" && item.name === name);
  }

  /** The crate's calls of macros that name `name`. Of a long list, this gives only the entry that has the name. */
  mentionsInMacros(name: string, crate: string): RustItem[] {
    const declares = new RegExp(`\\b(type|const|struct|for)\\s+${name}\\b`);
    return this.macroCallsIn(crate).flatMap((call) =>
      declares.test(call.partialCode ?? "") ? call : this.#mentionsIn(call)(name),
    );
  }

  /** Those mentions that can define `name`. A macro's call that has it only as a part of a path just uses it. */
  definitionsInMacros(name: string, crate: string): RustItem[] {
    const standsAlone = new RegExp(`(?<!::\\s*)\\b${name}\\b(?!\\s*::)`);
    return this.mentionsInMacros(name, crate).filter((each) => standsAlone.test(`${textOf(each)} ${each.partialCode}`));
  }

  readonly #mentionsIn = memoised((call: RustItem) =>
    memoised((name: string): RustItem[] => {
      const mentions = [...textOf(call).matchAll(new RegExp(`\\b${name}\\b`, "g"))];
      if (mentions.length > MOST_ENTRIES) return [call];
      const entries = mentions.map(({ index }) => entryAround(call.start + index, call));
      return entries.includes(call) ? [call] : entries;
    }),
  );

  readonly #parentsInCrate = memoised((crate: string) => new Parents(this.#runtimes.codeOf(crate).items));
  readonly #parentsInModule = memoised((module: Module) => new Parents(this.#resolver.modules.itemsOf(module) ?? []));

  #itemsAt(path: Path | undefined, from: RustItem): RustItem[] {
    const targets = path ? this.#resolver.resolve(path, from.module).flatMap((each) => this.#resolver.open(each)) : [];
    return targets.flatMap((target) => (target.kind === "item" ? target.item : []));
  }
}

/** The `=` of `type Currency: Inspect<Balance = u128>;` gives it none. */
function hasValue(member: RustItem): boolean {
  return splitList(textOf(member), "=").length > 1;
}

function mayHideItems(item: RustItem): boolean {
  if (item.kind !== "macro" || item.isOffChain || isFrameMacro(item)) return false;
  return (!item.isExpanded || item.partialCode !== undefined) && !IMPLEMENTS_API.test(item.partialCode ?? textOf(item));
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
      if (sign === "{" && at < offset && offset < end) [start, isNested] = [at + 1, true];
      else at = end - 1;
    } else if (",;}".includes(sign) && at > offset) {
      const indent = code.slice(start, at).search(/\S/);
      return isNested ? { ...call, start: start + indent, end: at } : call;
    } else if (",;".includes(sign)) start = at + 1;
  }
  return call;
}
