// Resolves every name in the code of one item.

import { distinctBy } from "../../model/group-by.ts";
import { checkNesting } from "../../model/limits.ts";
import { baseName, folderOf } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import type { TracedItem } from "../../model/trace.ts";
import type { Path } from "../../parse/rust/paths.ts";
import type { Token } from "../../parse/rust/tokens.ts";
import { type RustItem, textOf } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";
import type { Resolver } from "../names/resolver.ts";
import type { Declaration, Target } from "../names/target.ts";
import type { CrateIndex } from "./crate-index.ts";
import { type OutsideName, outsideNameOf, plainNameOf } from "./outside-names.ts";
import { codeOfPiece, conditionsOf, nameOfPiece, type Piece } from "./piece.ts";

/** What a path stands for. */
export type Meaning =
  | Extract<Target, { kind: "item" | "weights" }>
  | ({ readonly kind: "outside" } & OutsideName)
  /** A name that a macro may define. `mentions` are what the macros are given about it. */
  | { readonly kind: "undefined"; readonly name: string; readonly mentions: readonly RustItem[] }
  /** A name in source that is beyond a limit, or cannot be read. */
  | { readonly kind: "unfollowed"; readonly reason: string };

/** A path has several meanings where an unknown feature decides. `conditions` are then the `cfg`s that lead to each. */
export interface Named {
  readonly kind: "named";
  readonly meanings: readonly { readonly meaning: Meaning; readonly conditions: readonly string[] }[];
}

export type Reference = Exclude<Token, { path: Path }> | Named;

export interface ResolvedPiece {
  readonly references: readonly Reference[];
  /** The item itself, and then the imports that its names go through. */
  readonly shown: readonly TracedItem[];
  readonly isInlinable: boolean;
}

const INCLUDE = /\b(?:(?:std|core)::)?include!\s*\(\s*"([^"\\]+)"\s*\)/g;

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class References {
  readonly #resolver: Resolver;
  readonly #modules: Modules;
  readonly #index: CrateIndex;
  readonly #resolved = new Map<RustItem, ResolvedPiece>();

  constructor(resolver: Resolver, index: CrateIndex) {
    this.#resolver = resolver;
    this.#modules = resolver.modules;
    this.#index = index;
  }

  of(piece: Piece): ResolvedPiece {
    const resolved = this.#resolved.get(piece.item) ?? this.#resolve(piece);
    this.#resolved.set(piece.item, resolved);
    return resolved;
  }

  /** Follows a path on into the weight file at which it stopped. */
  open(target: Target & { kind: "weights" }): Named {
    return this.#named(this.#resolver.open(target), target.rest, target.module.crate);
  }

  #resolve(piece: Piece): ResolvedPiece {
    const { item } = piece;
    const { code: written, generics, isInlinable } = codeOfPiece(piece);
    const shown = new Set([this.#shownItem(item, nameOfPiece(piece), textOf(item))]);
    const code = this.#withIncluded(written, item.file, item.module.crate, shown);
    const references = this.#modules.project.cache
      .tokens(generics.join())(code)
      .map((token): Reference => {
        if (typeof token === "string" || !("path" in token)) return token;
        const { path } = token;
        // A pallet's `Config` only says whose setting is meant.
        const plain = path.at(-1) === "Config" ? path.slice(-2).join("::") : plainNameOf(path);
        if (plain) return plain;
        if (path.some((name) => name.startsWith("$"))) return this.#variable(path, item);
        const targets = this.#resolver.resolve(path, this.#resolver.scopeOf(item));
        if (token.kind === "trait" && !targets.some(({ kind }) => kind === "item")) return path.at(-1) ?? "";
        for (const { via } of targets) for (const each of via) if (each.imported) shown.add(this.#shownImport(each));
        return this.#named(targets, path, item.module.crate);
      });
    return { references, shown: [...shown], isInlinable };
  }

  /** Puts the code of each Rust file that `include!` names in the place of the call, and adds it to `shown`. */
  #withIncluded(code: string, file: string, crate: string, shown: Set<TracedItem>, depth = 0): string {
    const { project, tree } = this.#modules;
    return code.replace(INCLUDE, (call, given: string) => {
      checkNesting(depth + 1, "`include!`s");
      const path = tree.fileAt(given, folderOf(file), crate);
      const text = project.text(path);
      if (text === undefined) return call;
      tree.budgetOf(tree.rootOf(crate)).spend("characters", text.length);
      const included = project.cache.scanned(text).code.trim();
      shown.add({ name: baseName(path), path, line: 1, text: included });
      return `(${this.#withIncluded(included, path, crate, shown, depth + 1)})`;
    });
  }

  #named(targets: readonly Target[], path: Path, crate: string): Named {
    // A module can have the name of a function or a variable, and a type can be reached through several globs.
    const values = targets.filter(({ kind }) => kind !== "module");
    const distinct = distinctBy(values, (each) => (each.kind === "item" ? each.item : each));
    const conditionsFor = ({ via }: Target): string[] =>
      distinct.length > 1 ? [...new Set(via.flatMap(({ item }) => conditionsOf(item)))] : [];
    const meanings = distinct.map((each) => ({
      meaning: this.#meaningOf(each, path, crate),
      conditions: conditionsFor(each),
    }));
    const nothing: Meaning = { kind: "undefined", name: path.at(-1) ?? "", mentions: [] };
    return { kind: "named", meanings: meanings.length > 0 ? meanings : [{ meaning: nothing, conditions: [] }] };
  }

  /** A macro's variable that stayed unbound stands for a part of what the macro was called with. */
  #variable(path: Path, { module, code }: RustItem): Named {
    const mentions = this.#index.macroCallsIn(module.crate).filter(({ partialCode }) => partialCode === code);
    return {
      kind: "named",
      meanings: [{ meaning: { kind: "undefined", name: path.join("::"), mentions }, conditions: [] }],
    };
  }

  #meaningOf(target: Target, path: Path, crate: string): Meaning {
    if (target.kind === "item" || target.kind === "weights") return target;
    if (target.kind === "unknown" && target.isBeyondReach) return { kind: "unfollowed", reason: target.reason };
    const outside = target.kind === "outside" ? outsideNameOf(target, crate, this.#modules.crates) : undefined;
    const isInOutsideModule = target.kind === "outside" && /^[a-z]/.test(target.path[0] ?? "");
    const mentions = isInOutsideModule ? [] : this.#mentionsOf(target, path, crate);
    if (outside && mentions.length === 0) return { kind: "outside", ...outside };
    return {
      kind: "undefined",
      name: outside?.name ?? path.filter((each) => !/^(crate|super|self)$/.test(each)).join("::"),
      mentions,
    };
  }

  /** A name that no item declares may come out of a macro, in any crate that the path or its imports lead through. */
  #mentionsOf({ via }: Target, path: Path, crate: string): RustItem[] {
    const { crates } = this.#modules;
    const name = path.find((segment) => /^[A-Z]/.test(segment));
    if (!name) return [];
    const steps = [
      { from: crate, path },
      ...via.map((each) => ({ from: each.item.module.crate, path: each.imported?.path })),
    ];
    const passed = steps.flatMap(({ from, path: each }) => [
      from,
      crates.dependenciesOf(from).get(each?.[0] ?? "") ?? from,
    ]);
    return [...new Set(passed)].flatMap((each) => this.#index.definitionsInMacros(name, each));
  }

  readonly #shownImport = memoised(({ item, imported }: Declaration): TracedItem => {
    const { name = "", path = [] } = imported ?? {};
    const written =
      name === "*" ? `${path.join("::")}::*` : path.join("::") + (path.at(-1) === name ? "" : ` as ${name}`);
    return { ...this.#shownItem(item, name === "*" ? written : name, `use ${written};`), isImport: true };
  });

  #shownItem(item: RustItem, name: string, code: string): TracedItem {
    const { file, line } = this.#modules.spotOf(item);
    const conditions = conditionsOf(item).map((condition) => `#[${condition}] `);
    return { name, path: file, line, text: conditions.join("") + code };
  }
}
