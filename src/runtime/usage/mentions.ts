// Finds where code names a weight file outside a pallet's configuration: in a wrapper, the XCM weigher, or a constant.
// Only the names that the files in question define are looked for.

import { baseName } from "../../model/location.ts";
import type { Spot } from "../../model/passage.ts";
import { pathsIn } from "../../parse/rust/paths.ts";
import { isPublic, type RustItem, textOf } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";
import type { Resolver } from "../names/resolver.ts";
import { fileOf, type Target } from "../names/target.ts";

export interface Mentions {
  /** By weight file, the first line that names it. */
  readonly reached: Map<string, Spot>;
  /** By weight file, why some code that could not be followed may name it. */
  readonly doubts: Map<string, string>;
}

/** By weight file, the names that it defines. */
export type SoughtNames = ReadonlyMap<string, ReadonlySet<string>>;

/** Looks back from a name, for the `type` that declares it and for the path that leads to it. */
const BEFORE_NAME = /(?<=(\btype\s+)?((?:[$\w]{1,100}\s{0,40}::\s{0,40}){0,20}))/y;

/** What other code could name of a weight file. Its traits are left out, since naming a trait charges nothing. */
export function namesDefinedIn(file: string, modules: Modules): Set<string> {
  const items = modules.itemsInFileOf(modules.detachedModuleOf(file));
  return new Set(items.flatMap(({ kind, name }) => (/^(struct|const|fn|type)$/.test(kind) ? name : [])));
}

export async function findMentions(
  items: readonly RustItem[],
  sought: SoughtNames,
  resolver: Resolver,
): Promise<Mentions> {
  const pattern = new RegExp(`\\b(?:${[...namesAndAliases(sought, items), "include!?"].join("|")})\\b`, "g");
  // A module's items are in the list themselves, and an import matters only where its name is used.
  const searched = items.filter(
    (item) => !item.isOffChain && item.kind !== "mod" && (item.kind !== "use" || isReexport(item, resolver)),
  );
  const search = new MentionSearch(sought, resolver);
  await resolver.modules.project.mapUntilLoaded(
    searched.filter((item) => textOf(item).search(pattern) >= 0),
    (item) => search.searchItem(item, pattern),
  );
  return search;
}

/** `use … as Alias` gives a sought name a further spelling. */
function namesAndAliases(sought: SoughtNames, items: readonly RustItem[]): Set<string> {
  const names = new Set([...sought.values()].flatMap((own) => [...own]));
  for (const item of items) {
    const text = item.kind === "use" || item.kind === "fn" ? textOf(item) : "";
    if (!text.includes(" as ")) continue;
    for (const [, name = "", alias = ""] of text.matchAll(/\b(\w+) as (\w+)\s*[,;}]/g))
      if (names.has(name)) names.add(alias);
  }
  return names;
}

/** A weight file that is used also uses whatever it re-exports from another one. */
function isReexport(use: RustItem, { isLeafWeightFile }: Resolver): boolean {
  return isLeafWeightFile(use.module.file) && isPublic(use);
}

class MentionSearch implements Mentions {
  readonly reached = new Map<string, Spot>();
  readonly doubts = new Map<string, string>();
  readonly #sought: SoughtNames;
  readonly #resolver: Resolver;

  constructor(sought: SoughtNames, resolver: Resolver) {
    this.#sought = sought;
    this.#resolver = resolver;
  }

  /** `pattern` matches the sought names, and `include`. */
  searchItem(item: RustItem, pattern: RegExp): void {
    const text = textOf(item);
    const seen = new Set<string>();
    for (const { index, 0: name } of text.matchAll(pattern)) {
      if (name.startsWith("include")) {
        this.#doubt("it is named in an `include!`", (file) => text.includes(baseName(file)));
        continue;
      }
      BEFORE_NAME.lastIndex = index;
      const [, typeKeyword, qualifier = ""] = BEFORE_NAME.exec(text) ?? [];
      const written = qualifier + name;
      if (typeKeyword || seen.has(written) || /^(T|Self)\b/.test(written)) continue;
      seen.add(written);
      const path = pathsIn(written)[0] ?? [];
      for (const target of this.#targetsOf(path, item)) {
        if (target.kind === "unknown") this.#doubt(target.reason, (file) => this.#mayMean(path, name, file));
        else this.#note(target, item, index);
      }
    }
  }

  #targetsOf(path: readonly string[], item: RustItem): Target[] {
    const resolver = this.#resolver;
    if (item.kind !== "use") return resolver.resolve(path, resolver.scopeOf(item));
    const imports = resolver.modules.project.cache.imports(textOf(item));
    return imports.flatMap((each) => resolver.resolve(each.path, item.module));
  }

  /** `offset` is where in `item` the target is named. */
  #note(target: Target, item: RustItem, offset: number): void {
    const file = fileOf(target) ?? "";
    const defined = this.#sought.get(file);
    if (!defined || file === item.module.file || this.reached.has(file)) return;
    const named = target.kind === "item" ? [target.item.name] : target.kind === "weights" ? target.rest : [];
    if (named.some((name) => defined.has(name))) this.reached.set(file, this.#resolver.modules.spotOf(item, offset));
  }

  /** An unresolved `other::WeightInfo` means `other.rs`. If the module is missing or vague, it may mean any file. */
  #mayMean(path: readonly string[], name: string, file: string): boolean {
    if (!this.#sought.get(file)?.has(name)) return false;
    const module = path.at(-2);
    return module === undefined || /^\$|^(weights|constants)$/.test(module) || file.endsWith(`/${module}.rs`);
  }

  #doubt(reason: string, isAbout: (file: string) => boolean): void {
    for (const file of this.#sought.keys()) if (isAbout(file)) this.doubts.set(file, reason);
  }
}
