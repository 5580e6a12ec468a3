// Finds the function or the constant that a type has under a name: in one of its `impl`s, or as a trait's default.

import { memoised } from "../../model/memoised.ts";
import { readImplHead } from "../../parse/rust/paths.ts";
import { endOfGenerics, genericsAt } from "../../parse/rust/tokens.ts";
import { readType } from "../../parse/rust/types.ts";
import { headOf, membersOf, type RustItem, textOf } from "./items.ts";
import type { Resolver } from "./resolver.ts";
import type { CodeScope, Found, RuntimeNames, WrittenType } from "./types.ts";

export interface Member {
  readonly item: RustItem;
  /** Empty for a member of an `impl` without a trait. */
  readonly trait: string;
  readonly scope: CodeScope;
}

type Owner = Found & { readonly kind: "item" | "tuple" };

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class Members {
  readonly #resolver: Resolver;
  readonly #runtime?: RuntimeNames;

  constructor(resolver: Resolver, runtime?: RuntimeNames) {
    this.#resolver = resolver;
    this.#runtime = runtime;
  }

  /** Several mean that it is not known which. A whole crate is searched only if the type's own file has none. */
  named(name: string, type: Owner): Member[] {
    const homes = type.kind === "item" ? [type.item] : type.traits().flatMap((trait) => this.#traitsAt(trait));
    const implsAmong = (itemsNear: (home: RustItem) => readonly RustItem[] | undefined): RustItem[] =>
      homes.flatMap((home) => (itemsNear(home) ?? []).filter((item) => this.#isImplFor(item, home)));
    // A pallet's `impl`s often stand after its module, in the same file.
    const beside = implsAmong(({ module }) =>
      [module, ...(module.body && module.parent ? [module.parent] : [])].flatMap(
        (each) => this.#resolver.modules.itemsOf(each) ?? [],
      ),
    );
    const ofBeside = beside.flatMap((impl) => this.#membersIn(impl, impl, name, type));
    if (ofBeside.length > 0) return narrowedByTrait(ofBeside, type);

    const impls = [...new Set([...beside, ...implsAmong((home) => this.#runtime?.implsNear?.(home))])];
    const own = impls.flatMap((impl) => this.#membersIn(impl, impl, name, type));
    if (own.length > 0) return narrowedByTrait(own, type);
    const defaults = impls.flatMap((impl) => {
      const text = this.#headOf(impl).trait?.join("::");
      const traits = text ? this.#traitsAt({ text, scope: { module: impl.module } }) : [];
      return traits.flatMap((trait) => this.#membersIn(trait, impl, name, type));
    });
    return narrowedByTrait(defaults, type);
  }

  /** `home` is a type, or a trait that `()` is used as. */
  #isImplFor(item: RustItem, home: RustItem): boolean {
    if (item.kind !== "impl" || item.isOffChain || !headOf(item).includes(home.name)) return false;
    const { type, typePath = [], trait } = this.#headOf(item);
    if (home.kind === "trait") return type === "()" && trait?.at(-1) === home.name;
    if (type !== home.name) return false;
    if (item.module === home.module && typePath.length === 1) return true;
    return this.#resolver.resolve(typePath, item.module).some((each) => each.kind === "item" && each.item === home);
  }

  /** `parent` is `impl` itself, or its trait. */
  #membersIn(parent: RustItem, impl: RustItem, name: string, type: Owner): Member[] {
    if (!textOf(parent).includes(name)) return [];
    const hasCode = (item: RustItem): boolean =>
      item.open >= 0 || (item.kind === "const" && textOf(item).includes("="));
    return this.#membersOf(parent)
      .filter((item) => item.name === name && !item.isOffChain && hasCode(item))
      .map((item) => ({
        item,
        trait: this.#headOf(impl).trait?.at(-1) ?? "",
        scope: {
          module: item.module,
          generics: parent === impl ? argumentsOfImpl(impl, type.args) : undefined,
          bounds: headOf(parent),
          self: type,
          instance: type.instance,
        },
      }));
  }

  #traitsAt({ text, scope }: WrittenType): RustItem[] {
    return this.#resolver
      .resolve(readType(text).path, scope.module)
      .flatMap((target) => this.#resolver.open(target))
      .flatMap((target) => (target.kind === "item" && target.item.kind === "trait" ? target.item : []));
  }

  readonly #membersOf = memoised((parent: RustItem) => membersOf(parent));
  readonly #headOf = memoised((impl: RustItem) => readImplHead(headOf(impl)));
}

function narrowedByTrait(members: Member[], type: Owner): Member[] {
  if (members.length <= 1) return members;
  const traits = type.traits().map(({ text }) => readType(text).path.at(-1));
  const ofTraits = members.filter(({ trait }) => traits.includes(trait));
  return ofTraits.length > 0 ? ofTraits : members;
}

/** In `impl<A, B> Trait for Pair<B, A>`, `B` is the type's first argument. */
function argumentsOfImpl(impl: RustItem, args: readonly WrittenType[]): Map<string, WrittenType | undefined> {
  const head = headOf(impl).replace(/^[\s\S]*?\bimpl\s*/, "");
  const subject = head.slice(endOfGenerics(head, 0)).replace(/\bwhere\b[\s\S]*|^[\s\S]*?\bfor\b/g, "");
  const written = readType(subject).args;
  return new Map(genericsAt(head).map((name) => [name, args[written.indexOf(name)]]));
}
