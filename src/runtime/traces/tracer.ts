// Follows every name in a setting's code, and in the code that those lead to, and writes it all out in one standard form.
//
// The evaluator stops at the first thing that it does not understand. This understands nothing, and so never stops early.

import { BeyondLimit, checkNesting, MAX_TRACED_TOKENS } from "../../model/limits.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { OutsideCrate, Trace, TracedItem } from "../../model/trace.ts";
import { onChain } from "../../parse/rust/cfg.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { ownConditionsOf, type RustItem, textOf } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";
import type { Runtimes } from "../runtimes.ts";
import { CrateIndex } from "./crate-index.ts";
import { foldArithmetic } from "./fold.ts";
import { Members } from "./members.ts";
import type { OutsideName } from "./outside-names.ts";
import { conditionsOf, type Piece, traitNameOf } from "./piece.ts";
import { type Meaning, type Named, type Reference, References } from "./references.ts";

/** A longer or deeper constant or alias is written once and referred to, or a few aliases could make endless text. */
const INLINED = { length: 400, depth: 30 };
const WEIGHT_CONSTANT = /^[^=]*:\s*[\w:]*Weight\s*=/;

export interface TraceScope {
  /** The `type NAME = …` items of the runtime that `T::NAME` may mean in `user`. `trait` is given in `<T as …>::NAME`. */
  readonly settingsFor: (name: string, trait: Path | undefined, user: Piece) => readonly RustItem[];
  /** Whether rows show every change to a type of a weight file, or to its constants. The trace then ends there. */
  readonly hasRows: (file: string, type?: string) => boolean;
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Tracer {
  readonly resolver: Resolver;
  readonly index: CrateIndex;
  readonly references: References;

  constructor(runtimes: Runtimes) {
    this.resolver = runtimes.resolver;
    this.index = new CrateIndex(runtimes);
    this.references = new References(this.resolver, this.index);
  }

  /** There are several `roots` where a feature decides between them, or where a value is made of several items. */
  trace(roots: readonly Piece[], scope: TraceScope): Trace {
    return new Walk(this, scope, roots).run();
  }
}

/** Where a piece of code stands. */
interface Position {
  readonly piece: Piece;
  /** It is a part of a setting's type, so that a pallet may call anything of the types in it. */
  readonly isHandedOver: boolean;
  /** How many constants and aliases have been inlined on the way here. */
  readonly depth: number;
}

class Walk {
  readonly #tracer: Tracer;
  readonly #scope: TraceScope;
  readonly #members: Members;
  readonly #roots: readonly Piece[];
  /** An item goes by its place in the order of first mention, so that its name does not count. */
  readonly #numbers = new Map<RustItem, number>();
  readonly #queue: Position[] = [];
  readonly #inlined = new Map<RustItem, string | undefined>();
  readonly #items = new Set<TracedItem>();
  readonly #weightFiles: string[] = [];
  readonly #outsideNames = new Map<string, { readonly origins: readonly string[]; readonly number: number }>();
  readonly #crates = new Map<string, OutsideCrate>();
  /** The undecided features in the code, and the crates whose manifests may turn them on. */
  readonly #features = new Set<string>();
  readonly #manifests = new Set<string>();
  #tokens = 0;
  #cutShort?: string;

  constructor(tracer: Tracer, scope: TraceScope, roots: readonly Piece[]) {
    this.#tracer = tracer;
    this.#scope = scope;
    this.#members = new Members(tracer.index, tracer.resolver, roots);
    this.#roots = roots;
  }

  run(): Trace {
    let code = "";
    try {
      code = this.#writeAll();
    } catch (error) {
      if (!(error instanceof BeyondLimit)) throw error;
      this.#cutShort = error.about(this.#roots[0]?.item.name ?? "");
    }
    return {
      code,
      items: [...this.#items],
      weightFiles: this.#weightFiles,
      origins: [...this.#outsideNames.values()].map(({ origins }) => origins),
      crates: [...this.#crates.values()],
      cutShort: this.#cutShort,
    };
  }

  #writeAll(): string {
    const roots = this.#roots;
    const module = roots[0]?.item.module;
    if (!module) return "";
    const { tree, crates } = this.#tracer.resolver.modules;
    // A walk that starts again for want of a file must not pay twice, so it pays at its end.
    const pay = (): void => tree.budgetOf(module).spend("traced tokens", this.#tokens);
    pay();
    const lines = roots.map((piece) => {
      const conditions = roots.length > 1 ? this.#condition(conditionsOf(piece.item)) : "";
      const code = this.#write({ piece, isHandedOver: piece.item.kind !== "fn", depth: 0 });
      if (code === "Self") this.#members.addRuntime();
      return conditions + code;
    });
    for (let searches = 0; this.#queue.length > 0 || this.#findMembers(++searches); )
      for (const position of this.#queue.splice(0))
        lines.push(`${this.#labelOf(position.piece)} ${this.#write(position)}`);
    // A feature that decides between two meanings is set in the manifest, so those lines are code too.
    const manifests = this.#features.size > 0 ? [...new Set([module.crate, "", ...this.#manifests])] : [];
    for (const line of manifests.flatMap((crate) => crates.switchesOf(this.#features, crate))) {
      this.#items.add(line);
      lines.push(line.text);
    }
    pay();
    return lines.join("\n");
  }

  /** Queues the members that the code so far can reach. False if there is no new one. */
  #findMembers(searches: number): boolean {
    checkNesting(searches, "the methods that it calls");
    for (const member of this.#members.reachable()) this.#refer(member, false);
    return this.#queue.length > 0;
  }

  /** A member is reached by its name and its trait, so those do count. */
  #labelOf({ item, parent }: Piece): string {
    if (!parent) return "";
    // A feature that the whole module stands under decides nothing between its members.
    return `${this.#condition(ownConditionsOf(item))}${traitNameOf(parent)}::${item.name}`;
  }

  #write(position: Position): string {
    const { references, shown } = this.#tracer.references.of(position.piece);
    this.#tokens += references.length;
    if (this.#tokens > MAX_TRACED_TOKENS) {
      this.#tracer.resolver.modules.tree.budgetOf(position.piece.item.module).spend("traced tokens", this.#tokens);
      throw new BeyondLimit(`it leads to more than ${groupDigits(MAX_TRACED_TOKENS)} tokens of code`);
    }
    for (const each of shown) this.#items.add(each);
    this.#manifests.add(position.piece.item.module.crate);
    const spelt = references.map((reference) => this.#spell(reference, position));
    const code = spelt.join(" ").replace(/\bSelf ::(?=Balance\b)/g, "");
    for (const [, feature = ""] of code.matchAll(/\bfeature\S* = "([^"]*)"/g)) this.#addFeature(feature);
    // `Constant::get()` is the constant's value, and a last `return` is the function's value anyway.
    return foldArithmetic(code.replaceAll(" ::value ( )", "").replace(/return ([^;{}]*?)( ;)? \}$/, "$1 }"));
  }

  #spell(reference: Reference, position: Position): string {
    if (typeof reference === "string") return reference;
    const { piece } = position;
    switch (reference.kind) {
      case "named":
        return this.#spellNamed(reference, position);
      case "method":
        this.#members.addMethod(reference.name, piece.item);
        return reference.name;
      case "macro": {
        const definitions = this.#tracer.index.macrosCalledAs(reference.name, piece.item);
        return reference.name.split("::").at(-1) + definitions.map((item) => this.#refer({ item }, false)).join("");
      }
      case "members": {
        const { names, trait } = reference;
        for (const name of names) this.#members.addName(name, piece.item);
        const settings = this.#scope.settingsFor(names[0] ?? "", trait, piece);
        return `::${names.join("::")}${settings.map((item) => this.#refer({ item }, position.isHandedOver)).join("")}`;
      }
    }
  }

  #spellNamed({ meanings }: Named, position: Position): string {
    return meanings
      .map(({ meaning, conditions }) => this.#condition(conditions) + this.#spellMeaning(meaning, position))
      .join(" | ");
  }

  #spellMeaning(meaning: Meaning, position: Position): string {
    switch (meaning.kind) {
      case "outside":
        return this.#spellOutside(meaning);
      case "unfollowed":
        this.#cutShort ??= meaning.reason;
        return "?";
      case "undefined":
        return meaning.name + meaning.mentions.map((item) => this.#refer({ item }, position.isHandedOver)).join("");
      case "weights":
        if (this.#scope.hasRows(meaning.module.file, meaning.rest[0] ?? ""))
          return this.#stopAt(meaning.module.file, meaning.rest);
        return this.#spellNamed(this.#tracer.references.open(meaning), position);
      case "item":
        return this.#spellItem(meaning.item, meaning.rest, position);
    }
  }

  #spellOutside({ name, origins, crates }: OutsideName): string {
    const key = `${name} ${origins}`;
    const known = this.#outsideNames.get(key) ?? { origins, number: this.#outsideNames.size };
    this.#outsideNames.set(key, known);
    for (const crate of crates) this.#crates.set(crate.name, crate);
    return `${name}~${known.number}`;
  }

  #spellItem(item: RustItem, rest: Path, position: Position): string {
    const isWeightConstant = item.kind === "const" && WEIGHT_CONSTANT.test(textOf(item));
    const hasRows = isWeightConstant
      ? this.#scope.hasRows(item.file)
      : item.kind === "struct" && this.#scope.hasRows(item.file, item.name);
    if (hasRows) return this.#stopAt(item.file, [item.name, ...rest]);
    const isHandedOver = position.isHandedOver && rest.length === 0 && item.kind !== "const" && item.kind !== "fn";
    if (item.kind === "const") {
      const value = this.#inline(item, { ...position, isHandedOver });
      const operand = /^\S+$/.test(value) ? value : `( ${value} )`;
      if (!item.isParameterType) return operand;
      return rest.length > 0 ? `${operand} ::value` : `Const < ${value} >`;
    }
    for (const name of rest) this.#members.addName(name, position.piece.item);
    const members = rest.length > 0 ? ` ::${rest.join("::")}` : "";
    if (item.kind === "type") return this.#inline(item, { ...position, isHandedOver }) + members;
    if (item.kind === "fn") return this.#refer({ item }, false);
    if (item.kind === "trait") this.#members.addTrait(item);
    else this.#members.addType(item, isHandedOver);
    return (item.kind === "trait" ? item.name : this.#refer({ item }, isHandedOver)) + members;
  }

  #stopAt(file: string, names: Path): string {
    if (!this.#weightFiles.includes(file)) this.#weightFiles.push(file);
    return `@${this.#weightFiles.indexOf(file)} ::${names.join(" ::")}`;
  }

  /** The code of a constant or an alias in the place of its name, so that adding or removing one is no change. */
  #inline(item: RustItem, { isHandedOver, depth }: Position): string {
    const piece = { item };
    if (!this.#inlined.has(item)) {
      // Until it is written it has no code, which ends a circle of aliases.
      this.#inlined.set(item, undefined);
      const isInlinable = depth < INLINED.depth && this.#tracer.references.of(piece).isInlinable;
      const code = isInlinable ? this.#write({ piece, isHandedOver, depth: depth + 1 }) : undefined;
      if (code !== undefined && code.length <= INLINED.length) this.#inlined.set(item, code);
    }
    return this.#inlined.get(item) ?? this.#refer(piece, isHandedOver);
  }

  #refer(piece: Piece, isHandedOver: boolean): string {
    if (!this.#numbers.has(piece.item)) {
      this.#numbers.set(piece.item, this.#numbers.size);
      this.#queue.push({ piece, isHandedOver, depth: 0 });
    }
    return `#${this.#numbers.get(piece.item)}`;
  }

  #condition(conditions: readonly string[]): string {
    const text = conditions.join("");
    for (const [, feature = ""] of text.matchAll(/feature="([^"]*)"/g)) this.#addFeature(feature);
    return text;
  }

  #addFeature(feature: string): void {
    if (!onChain([`cfg(feature="${feature}")`]).isOffChain) this.#features.add(feature);
  }
}
