import type { Item, Scope } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";
import { isMock } from "./candidates.ts";

/** The item of this file that `path` names when written in `from`. Items of other files are never matched. */
export function findItem<T extends Item>(items: readonly T[], path: readonly string[], from: Scope): T | undefined {
  const trait = path.at(-2)?.split(" as ")[1]?.split("::").at(-1);
  const named = items.filter(
    (item) => item.name === path.at(-1) && (trait === undefined || item.scope.trait === trait),
  );
  if (named.length === 0) return undefined;
  const tiers = tiersFor(path.slice(0, -1).map(withoutTrait), from);
  const found = tiers.map((test) => named.filter((item) => test(item.scope))).find((tier) => tier.length > 0) ?? [];
  if (found.length > 1) {
    const lines = found.map((item) => item.line).join(" and ");
    throw new Unevaluable(`\`${path.join("::")}\` is defined more than once, on lines ${lines}`);
  }
  return found[0];
}

/** `T::DbWeight` and FRAME's two presets stand for the runtime's database, whichever that is. */
export function isRuntimeDatabase(type: string): boolean {
  return /^(Rocks|Parity)?DbWeight$/.test(withoutTrait(type));
}

/** The type in `Type as Trait`. */
export function withoutTrait(segment = ""): string {
  const at = segment.indexOf(" as ");
  return at < 0 ? segment : segment.slice(0, at);
}

/** Tests for the scopes that a qualifier can mean, nearest first. */
function tiersFor(qualifier: readonly string[], from: Scope): ((scope: Scope) => boolean)[] {
  const inModule = (module: string) => (scope: Scope) => scope.container === "module" && scope.module === module;
  const ownedBy = (owner: string) => (scope: Scope) => scope.container === "impl" && scope.owner === owner;
  const parent = from.module.replace(/::\w+$/, "");
  const [first, ...rest] = qualifier;
  // `use super::*` is how an inner module gets at the file's items.
  if (first === undefined) return [inModule(from.module), inModule(parent)];
  if (first === "Self" && rest.length === 0) {
    const ofTrait = (container: Scope["container"]) => (scope: Scope) =>
      scope.container === container && scope.trait === from.trait && !isMock(scope.owner);
    if (from.container !== "trait") return [ownedBy(from.owner), ofTrait("trait")];
    // In a trait's default, `Self` is the type that implements the trait.
    return [(scope) => ofTrait("impl")(scope) && scope.owner !== "()", ofTrait("impl"), ofTrait("trait")];
  }
  if (first === "super") return from.module === "" ? [] : [inModule([parent, ...rest].join("::"))];
  if (first === "self") return [inModule([from.module, ...rest].join("::"))];
  return [inModule([from.module, ...qualifier].join("::")), ...(rest.length === 0 ? [ownedBy(first)] : [])];
}
