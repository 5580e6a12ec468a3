// Chooses the members of `impl`s that traced code can reach. Without types that cannot be exact, so it errs on the side
// of taking too many: a member counts if both its name and its type are named somewhere in the trace.

import { memoised } from "../../model/memoised.ts";
import { readImports } from "../../parse/rust/paths.ts";
import { type RustItem, textOf } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";
import type { CrateIndex } from "./crate-index.ts";
import { plainNameOf } from "./outside-names.ts";
import type { Parents } from "./parents.ts";
import { type Piece, traitNameOf } from "./piece.ts";

/** Operators and code outside the repository call these traits, so no traced code names their functions. */
const CALLED_FROM_OUTSIDE =
  /^(WeightToFee\w*|\w*WeightInfo|WeightBounds|Get|TypedGet|From|Into|Default|Deref|Index|(Add|Sub|Mul|Div|Rem)(Assign)?)$/;
/** These only show, copy or encode a value. */
const WITHOUT_CHARGE = /^(Debug|Display|Clone|Encode|Decode|TypeInfo|MaxEncodedLen|Hash|Serialize|Deserialize)$/;
/** The methods of Rust's and FRAME's own types. Searching whole crates for these would find only namesakes. */
const USUAL_METHOD =
  /^((saturating|checked|wrapping)_(add|sub|mul|div|pow|accrue|reduce)|(unwrap|ok|map)(_(or|err)\w*)?|is_(some|none|ok|err|empty|zero)|to_(vec|owned)|as_(ref|slice)|(try_)?into(_iter)?|and_then|or_else|saturated_\w+|unique_saturated_\w+|min|max|pow|clone|len|iter|get|first|last|sum|fold|filter|any|all|ref_time|proof_size|set_(ref_time|proof_size)|reads|writes|reads_writes|base_block|for_class|avg_block_initialization|build|build_or_panic)$/;

export class Members {
  readonly #index: CrateIndex;
  readonly #resolver: Resolver;
  /** The structs and enums that are named. True for one that a setting hands to a pallet, which may call anything. */
  readonly #types = new Map<RustItem, boolean>();
  /** The names after a `::`. */
  readonly #names = new Set<string>();
  /** The unusual names after a `.`. */
  readonly #methods = new Set<string>();
  /** Only the crates of these items are searched, since reading every crate would take too long. */
  readonly #neighbours: Set<RustItem>;
  #hasRuntime = false;

  /** `roots` are where the trace starts. */
  constructor(index: CrateIndex, resolver: Resolver, roots: readonly Piece[]) {
    this.#index = index;
    this.#resolver = resolver;
    this.#neighbours = new Set(roots.map(({ item }) => item));
  }

  addType(type: RustItem, isHandedOver: boolean): void {
    // A pallet implements many traits that have nothing to do with the setting.
    this.#types.set(type, this.#types.get(type) || (isHandedOver && type.name !== "Pallet"));
    this.#neighbours.add(type);
  }

  /** For a setting whose type is the runtime itself, which a macro defines. */
  addRuntime(): void {
    this.#hasRuntime = true;
  }

  addTrait(trait: RustItem): void {
    this.#neighbours.add(trait);
  }

  addName(name: string, user: RustItem): void {
    if (plainNameOf([name])) return;
    this.#names.add(name);
    if (!USUAL_METHOD.test(name)) this.#neighbours.add(user);
  }

  addMethod(name: string, user: RustItem): void {
    this.addName(name, user);
    if (USUAL_METHOD.test(name)) return;
    this.#methods.add(name);
    for (const trait of this.#importedTraitsOf(user)) if (textOf(trait).includes(`fn ${name}`)) this.addTrait(trait);
  }

  /** All that can be reached by what has been added so far, in an order that does not depend on where it is written. */
  reachable(): Piece[] {
    const unusual = [...this.#names].filter((name) => !USUAL_METHOD.test(name));
    if (this.#types.size + unusual.length === 0 && !this.#hasRuntime) return [];
    const parents = [...new Set([...this.#neighbours].flatMap((item) => this.#index.parentsNear(item)))];
    return [
      ...[...this.#types].flatMap(([type, isHandedOver]) => this.#ofType(type, isHandedOver, parents)),
      ...(this.#hasRuntime ? this.#ofRuntime(parents) : []),
      ...unusual.flatMap((name) => this.#ofAnyType(name, parents)),
    ];
  }

  #ofType(type: RustItem, isHandedOver: boolean, parents: readonly Parents[]): Piece[] {
    const index = this.#index;
    const members = index.implsOf(type, parents).flatMap((impl) => {
      const trait = traitNameOf(impl);
      const isWhole = trait !== "" && !WITHOUT_CHARGE.test(trait) && (isHandedOver || CALLED_FROM_OUTSIDE.test(trait));
      const own = index.piecesOf(impl);
      if (!isWhole) return own.filter(({ item }) => this.#names.has(item.name));
      const defaults = index.traitsOf(impl).flatMap(index.piecesOf);
      return [...own, ...defaults.filter(({ item }) => !own.some((each) => each.item.name === item.name))];
    });
    const mentions = isHandedOver ? index.mentionsInMacros(type.name, type.module.crate) : [];
    return [...members, ...mentions.map((item) => ({ item }))];
  }

  #ofRuntime(parents: readonly Parents[]): Piece[] {
    return parents
      .flatMap((each) => each.forType("Runtime"))
      .filter((impl) => CALLED_FROM_OUTSIDE.test(traitNameOf(impl)))
      .flatMap(this.#index.piecesOf);
  }

  /** The type of a method's receiver is not known. And `Runtime`, `()` or a `T` is no item that a path could lead to. */
  #ofAnyType(name: string, parents: readonly Parents[]): Piece[] {
    // A trace ends at a type of a weight file, but an `impl` elsewhere can still give that type a function.
    const isForTracedType = ({ module }: RustItem): boolean => !this.#resolver.isLeafWeightFile(module.file);
    const isReached = ({ item, parent }: Piece): boolean =>
      (this.#methods.has(name) && /\bself\b/.test(textOf(item))) ||
      !parent ||
      !this.#index.typesOf(parent).some(isForTracedType);
    return this.#index.membersNamed(name, parents).filter(isReached);
  }

  /** A trait can add methods to any type, and then its import is the only place that names it. */
  readonly #importedTraitsOf = memoised((user: RustItem): RustItem[] => {
    const { modules } = this.#resolver;
    const uses = (modules.itemsOf(user.module) ?? []).filter(({ kind, isOffChain }) => kind === "use" && !isOffChain);
    const imports = [
      ...uses.flatMap((use) => readImports(textOf(use))),
      ...(this.#resolver.scopeOf(user).imports ?? []),
    ];
    return imports.flatMap(({ name, path }) => {
      const targets = this.#resolver.resolve(path, user.module);
      const items = targets.flatMap((target) => {
        if (target.kind === "module" && name === "*") return modules.itemsOf(target.module) ?? [];
        return target.kind === "item" ? target.item : [];
      });
      return items.filter(({ kind }) => kind === "trait");
    });
  });
}
