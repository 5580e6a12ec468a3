// Follows a path through aliases, type parameters and the runtime's settings, to the type or the item that it means.

import { distinctBy } from "../../model/group-by.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { genericsAt } from "../../parse/rust/tokens.ts";
import { afterName, readType } from "../../parse/rust/types.ts";
import { withoutTrait } from "../../parse/substrate/names.ts";
import { UnknownName } from "../../parse/unevaluable.ts";
import { type Module, type RustItem, textOf } from "./items.ts";
import type { Resolver } from "./resolver.ts";
import type { SourceRecorder } from "./source-recorder.ts";
import type { Target } from "./target.ts";

export const MOST_ALIASES = 20;
/** These mean the same everywhere, so there is no need to search the imports for them. */
const WELL_KNOWN =
  /^(Const(U\d+|Bool)|(Weak)?Bounded(Vec|BTreeMap|BTreeSet|Slice)|Vec|BTreeMap|BTreeSet|Option|Box|\[\])$/;

/** Where some code stands, and what its type parameters are there. */
export interface CodeScope {
  readonly module: Module;
  /** A parameter whose argument is not known has no value. */
  readonly generics?: ReadonlyMap<string, WrittenType | undefined>;
  /** The code that says which traits those parameters have. */
  readonly bounds?: string;
  readonly self?: Found;
  /** The `impl Config` of the pallet that the code runs for. It tells one instance from another. */
  readonly instance?: RustItem;
}

export interface WrittenType {
  readonly text: string;
  readonly scope: CodeScope;
}

/** What was learnt of a type on the way to it. */
interface Context {
  readonly args: readonly WrittenType[];
  /** The traits that it is used as. They decide which `impl` a member comes from. */
  readonly traits: () => readonly WrittenType[];
  readonly instance?: RustItem;
}

/** `rest` is what the path goes on to name inside the type. A `tuple` without `args` is `()`. */
export type Found = Context &
  (
    | { readonly kind: "item"; readonly item: RustItem; readonly rest: Path }
    | { readonly kind: "weights"; readonly target: Target & { kind: "weights" }; readonly rest: Path }
    | { readonly kind: "outside"; readonly rest: Path }
    | { readonly kind: "tuple"; readonly rest: Path }
  );

/** What only a runtime's configuration can tell. */
export interface RuntimeNames {
  /** The items of the configurations that `T::NAME` may mean. `trait` is given in `<T as …>::NAME`. */
  settingsOf(name: string, scope: CodeScope, trait?: Path): readonly RustItem[];
  /** The traits that a setting's pallet demands of it. */
  traitsOf?(setting: RustItem): readonly WrittenType[];
  /** The pallet that `construct_runtime!` gives this name. */
  palletNamed?(name: string): { readonly type: WrittenType; readonly instance?: RustItem } | undefined;
  /** The `impl`s in the item's crate and in the runtime's. */
  implsNear?(item: RustItem): readonly RustItem[];
}

const NO_CONTEXT: Context = { args: [], traits: () => [] };

/** The methods read files, so they work only within `Project.retryUntilLoaded`. They throw `UnknownName`. */
export class Types {
  readonly #resolver: Resolver;
  readonly #recorder: SourceRecorder;
  readonly #runtime?: RuntimeNames;

  constructor(resolver: Resolver, recorder: SourceRecorder, runtime?: RuntimeNames) {
    this.#resolver = resolver;
    this.#recorder = recorder;
    this.#runtime = runtime;
  }

  /** Stops at a weight file, which `open` goes into. */
  follow(path: Path, scope: CodeScope): Found {
    return this.#follow(path, scope, NO_CONTEXT, 0);
  }

  followType(type: WrittenType, rest: Path = []): Found {
    return this.#followType(type, rest, NO_CONTEXT, 0);
  }

  open(found: Found): Found {
    for (let current = found, aliases = 0; ; aliases++) {
      if (current.kind !== "weights") return current;
      current = this.#followTargets([current.target], current.rest, current, aliases);
    }
  }

  #followType({ text, scope }: WrittenType, rest: Path, context: Context, aliases: number): Found {
    const { path, args } = readType(text);
    const own = {
      args: args.map((each) => ({ text: each, scope })),
      traits: context.traits,
      instance: context.instance,
    };
    if (path.length === 0 || text.includes("!")) throw new UnknownName(rest, `\`${text}\` is not a plain type`);
    return this.#follow([...path, ...rest], scope, own, aliases + 1);
  }

  #follow(written: Path, scope: CodeScope, outer: Context, aliases: number): Found {
    if (aliases > MOST_ALIASES) throw unknown(written, "is an alias of itself");
    const path = written.map(withoutTrait);
    const [first = "", ...rest] = path;
    const named = traitIn(written.at(-2));
    const context = named ? { ...outer, traits: () => [{ text: named.join("::"), scope }] } : outer;
    if (first === "()") return { ...context, kind: "tuple", rest };
    if (first === "Self" && scope.self) return { ...scope.self, traits: context.traits, rest };
    if (rest.length > 0 && isRuntime(written[0] ?? "", scope)) return this.#followSetting(written, scope, aliases);
    if (scope.generics?.has(first)) {
      const argument = scope.generics.get(first);
      if (!argument) throw unknown(written, `depends on the type parameter \`${first}\``);
      return this.#followType(argument, rest, context, aliases);
    }
    if (WELL_KNOWN.test(path.at(path.at(-1) === "get" ? -2 : -1) ?? ""))
      return { ...context, kind: "outside", rest: path };

    const targets = this.#recorder.addTargets(this.#resolver.resolve(path, scope.module));
    const [only, another] = targets;
    if (only?.kind === "weights" && !another) return { ...context, kind: "weights", target: only, rest: only.rest };
    const position = path.findIndex((name) => /^[A-Z]/.test(name));
    const isUndefined = targets.every(({ kind }) => kind === "outside" || kind === "unknown");
    const pallet = isUndefined && position >= 0 ? this.#runtime?.palletNamed?.(path[position] ?? "") : undefined;
    if (pallet?.type.scope.module.crate === scope.module.crate)
      return this.#followType(
        pallet.type,
        path.slice(position + 1),
        { ...context, instance: pallet.instance },
        aliases,
      );
    return this.#followTargets(targets, written, { ...context, instance: context.instance ?? scope.instance }, aliases);
  }

  #followTargets(targets: readonly Target[], written: Path, context: Context, aliases: number): Found {
    const { args, traits, instance } = context;
    const opened = this.#recorder.addTargets(targets.flatMap((target) => this.#resolver.open(target)));
    // Two items with the same text count as one.
    const [target, another] = distinctBy(
      opened.filter(({ kind }) => kind !== "module"),
      (each) => (each.kind === "item" ? textOf(each.item) : each.kind),
    );
    if (!target) throw unknown(written, "is no value");
    if (another) throw unknown(written, "has several definitions, under different features");
    if (target.kind === "unknown") throw unknown(written, `is not known: ${target.reason}`);
    if (target.kind !== "item")
      return { args, traits, kind: "outside", rest: target.kind === "outside" ? target.path : written };
    const { item, rest } = target;
    if (item.kind !== "type") return { args, traits, instance, kind: "item", item, rest };
    return this.#followType(aliasedBy(item, args, instance), rest, context, aliases);
  }

  #followSetting(written: Path, scope: CodeScope, aliases: number): Found {
    const [runtime, name = "", ...rest] = written;
    const settings = this.#runtime?.settingsOf(withoutTrait(name), scope, traitIn(runtime)) ?? [];
    for (const each of settings) this.#recorder.addItem(each);
    const [only, another] = settings;
    if (!only || another)
      throw unknown(written, `is set by ${only ? "more than one" : "no"} runtime's configuration here`);
    const context = { args: [], traits: () => this.#runtime?.traitsOf?.(only) ?? [] };
    if (only.kind !== "type") return { ...context, kind: "item", item: only, rest };
    return this.#followType(aliasedBy(only, []), rest, context, aliases);
  }
}

/** The type parameters that `generics`, a `<…>`, declares, each with the argument in its place. */
export function bindGenerics(generics: string, args: readonly WrittenType[]): Map<string, WrittenType | undefined> {
  return new Map(genericsAt(generics).map((name, index) => [name, args[index]]));
}

function aliasedBy(alias: RustItem, args: readonly WrittenType[], instance?: RustItem): WrittenType {
  const { generics, rest } = afterName(textOf(alias), alias.name);
  return {
    text: rest.replace(/^[^=]*=|;\s*$/g, "").trim(),
    scope: { module: alias.module, generics: bindGenerics(generics, args), bounds: generics, instance },
  };
}

/** Code is only ever run for one runtime, so a type that has a pallet's `Config` is that runtime. */
function isRuntime(written: string, { generics, bounds = "" }: CodeScope): boolean {
  const name = withoutTrait(written);
  if (/Config$/.test(traitIn(written)?.at(-1) ?? "")) return true;
  if (!generics?.has(name)) return name === "T" || name === "Runtime" || name === "Self";
  if (new RegExp(`\\b${name}\\s*:[^,{]*Config\\b`).test(bounds)) return true;
  return generics.get(name) === undefined && (name === "T" || name === "Runtime");
}

/** The `b::C` of `A as b::C`. */
function traitIn(segment = ""): Path | undefined {
  return segment.split(" as ")[1]?.split("::");
}

export function unknown(path: Path, why: string): UnknownName {
  return new UnknownName(path.map(withoutTrait), `\`${path.join("::")}\` ${why}`);
}
