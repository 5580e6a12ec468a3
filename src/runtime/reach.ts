// Which weight files a runtime's code reaches other than by a pallet's configuration: through wrappers, the XCM
// weigher, or a constant. Only the names that the files in question define are looked for.

import { baseName } from "../model/location.ts";
import type { Spot } from "../model/passage.ts";
import { pathsIn } from "../parse/rust/paths.ts";
import { type Entry, type Modules, textOf } from "./modules.ts";
import { fileOf, type Resolver } from "./resolver.ts";

export interface Reach {
  /** By file, where it is named. */
  readonly reached: Map<string, Spot>;
  /** By file, why something that could not be resolved may be it. */
  readonly doubts: Map<string, string>;
}

/** What stands before a name: the keyword that declares it, or its path. */
const QUALIFIER = /(?<=(\btype\s+)?((?:[$\w]{1,100}\s{0,40}::\s{0,40}){0,20}))/y;

/** What code elsewhere could name of a weight file. A trait is not among it: naming one charges nothing. */
export function namesOfFile(file: string, modules: Modules): Set<string> {
  const inner = modules.below(
    { crate: modules.project.crateOf(file) ?? "", file, folder: "" },
    ({ body }) => body !== undefined,
  );
  const entries = inner.flatMap((module) => modules.entriesOf(module) ?? []);
  return new Set(entries.flatMap(({ kind, name }) => (/^(struct|const|fn|type)$/.test(kind) ? name : [])));
}

/** `open` are the files in question, with their names. `entries` are the code that may name them. */
export async function findReach(
  entries: readonly Entry[],
  open: ReadonlyMap<string, ReadonlySet<string>>,
  resolver: Resolver,
): Promise<Reach> {
  const { project } = resolver.modules;
  const names = new Set([...open.values()].flatMap((own) => [...own]));
  const reach: Reach = { reached: new Map(), doubts: new Map() };
  const wordsOf = (all: Iterable<string>): RegExp => new RegExp(`\\b(?:${[...all].join("|")})\\b`, "g");
  for (const entry of entries) {
    const text = entry.kind === "use" || entry.kind === "fn" ? textOf(entry) : "";
    for (const [, name = "", alias = ""] of text.includes(" as ") ? text.matchAll(/\b(\w+) as (\w+)\s*[,;}]/g) : [])
      if (names.has(name)) names.add(alias);
  }
  const pattern = wordsOf([...names, "include!?"]);

  // A module's items are entries of their own, and an import matters where its name is used.
  const code = entries.filter((entry) => entry.kind !== "mod" && (entry.kind !== "use" || isPassedOn(entry, resolver)));
  await project.settleEach(
    code.filter((entry) => textOf(entry).search(pattern) >= 0),
    (entry) => {
      const [{ kind, module }, text] = [entry, textOf(entry)];
      const seen = new Set<string>();
      for (const { index, 0: word } of text.matchAll(pattern)) {
        const doubt = (reason: string, isAbout: (file: string) => boolean): void => {
          for (const file of open.keys()) if (isAbout(file)) reach.doubts.set(file, reason);
        };
        if (word.startsWith("include")) {
          doubt("it is named in an `include!`", (file) => text.includes(baseName(file)));
          continue;
        }
        QUALIFIER.lastIndex = index;
        const [, declares, qualifier = ""] = QUALIFIER.exec(text) ?? [];
        const written = qualifier + word;
        if (seen.has(written) || declares || /^(T|Self)\b/.test(written)) continue;
        seen.add(written);
        const path = pathsIn(written)[0] ?? [];
        const paths = kind === "use" ? project.bench.imports(text).map((each) => each.path) : [path];
        for (const target of paths.flatMap((each) =>
          resolver.resolve(each, kind === "use" ? module : resolver.scopeOf(entry)),
        )) {
          const file = fileOf(target) ?? "";
          const name = target.kind === "item" ? [target.entry.name] : target.kind === "weights" ? target.rest : [];
          if (name.some((each) => open.get(file)?.has(each)) && file !== module.file && !reach.reached.has(file))
            reach.reached.set(file, resolver.modules.spotOf(entry, index));
          if (target.kind !== "unknown") continue;
          // `other::WeightInfo` is not this file, unless the module is not spelled out.
          const parent = path.at(-2) ?? "$";
          doubt(
            target.reason,
            (each) =>
              open.get(each)?.has(word) === true &&
              (/^\$|^(weights|constants)$/.test(parent) || each.endsWith(`/${parent}.rs`)),
          );
        }
      }
    },
  );
  return reach;
}

/** What a reached weight file exports from another is reached too. */
function isPassedOn(entry: Entry, { isLeaf }: Resolver): boolean {
  return isLeaf(entry.module.file) && entry.code.startsWith("pub", entry.start);
}
