// Which weights each pallet of a runtime is given.

import { aliasedType, type Path, pathsIn, readImplHead } from "../parse/rust/paths.ts";
import { isMock } from "../parse/substrate/candidates.ts";
import { type Entry, type Module, type Modules, textOf } from "./modules.ts";
import { fileOf, type Resolver } from "./resolver.ts";
import type { WeightsSource, Wiring } from "./snapshot.ts";

/** An `impl pallet::Config for Runtime`. */
export interface Configuration {
  /** As written, such as `pallet_assets<Instance2>`. */
  readonly pallet: string;
  readonly impl: Entry;
  readonly trait: Path;
  /** Its `type NAME = …` items. */
  readonly settings: readonly Entry[];
}

const WEIGHTS_SLOT = /WeightInfo$|^Weights$|Weigher$|^WeightPerGas$/;
export const MOST_ALIASES = 20;

export function configurationsIn(entries: readonly Entry[], modules: Modules): Configuration[] {
  return entries.flatMap((impl) => {
    const head = impl.kind === "impl" && !impl.isOffChain ? impl.code.slice(impl.start, impl.open) : "";
    const { trait, argument = "", type = "" } = /Config|Trait/.test(head) ? readImplHead(head) : {};
    if (!trait || !/(Config|^Trait)$/.test(trait.at(-1) ?? "") || isMock(type)) return [];
    const path = trait.join() === "Config" ? (importOf("Config", impl.module, modules) ?? trait) : trait;
    const name = (path.length > 1 && /^(Config|Trait)$/.test(path.at(-1) ?? "") ? path.slice(0, -1) : path).join("::");
    const settings = modules.membersOf(impl).filter(({ kind, isOffChain }) => kind === "type" && !isOffChain);
    return { pallet: name + (argument && `<${argument}>`), impl, trait, settings };
  });
}

function importOf(name: string, module: Module, modules: Modules): Path | undefined {
  const uses = (modules.entriesOf(module) ?? []).filter(({ kind }) => kind === "use");
  return uses.flatMap((entry) => modules.project.bench.imports(textOf(entry))).find((each) => each.name === name)?.path;
}

export function isWeightsSlot({ name }: Entry): boolean {
  return WEIGHTS_SLOT.test(name);
}

/** `isWeightFile` tells the files that the path pattern matches. */
export function wiringOf(
  pallet: string,
  slot: Entry,
  resolver: Resolver,
  isWeightFile: (path: string) => boolean,
): Wiring {
  const type = aliasedType(textOf(slot));
  return {
    pallet,
    slot: slot.name,
    type,
    at: resolver.modules.spotOf(slot),
    ...sourceOf(type, slot.module, resolver, isWeightFile, 0),
  };
}

function sourceOf(
  type: string,
  from: Module,
  resolver: Resolver,
  isWeightFile: (path: string) => boolean,
  depth: number,
): WeightsSource {
  if (type === "()") return { source: "unit" };
  if (depth > MOST_ALIASES) return { source: "unknown", reason: `\`${type}\` is an alias of itself` };
  if (/^<|[!$]/.test(type)) return { source: "unknown", reason: `\`${type}\` is not a plain type` };
  const sources = pathsIn(type).map((path): WeightsSource => {
    if (isMock(path.at(-1) ?? "")) return { source: "test" };
    // These name the runtime and its calls, which macros define.
    if (/^(Self|Runtime\w*|Call)$/.test(path.at(-1) ?? "")) return { source: "outside" };
    const each = resolver.resolve(path, from).map((target): WeightsSource => {
      const file = fileOf(target);
      if (target.kind === "unknown") return { source: "unknown", reason: target.reason };
      if (target.kind === "item" && target.entry.kind === "type")
        return sourceOf(aliasedType(textOf(target.entry)), target.entry.module, resolver, isWeightFile, depth + 1);
      return file === undefined ? { source: "outside" } : { source: isWeightFile(file) ? "file" : "custom", file };
    });
    const [first, ...others] = new Map(each.map((own) => [JSON.stringify(own), own])).values();
    return first && others.length === 0
      ? first
      : { source: "unknown", reason: `\`${path.join("::")}\` has ${first ? "several meanings" : "no meaning"}` };
  });
  // A wrapper, such as `WeightInfoBounds<Own, …>`, charges what its argument says.
  const [head = { source: "outside" }] = sources;
  const wrapped =
    sources.slice(1).find(({ source }) => source === "file") ??
    sources.slice(1).find(({ source }) => source === "unknown");
  const isWrapper = wrapped && head.source !== "file" && (wrapped.source === "file" || head.source === "outside");
  return isWrapper ? { ...wrapped, wrapper: pathsIn(type)[0]?.at(-1) } : head;
}

/** Each pallet that a runtime's benchmarks list, as `a_b` for `a::b`. Nothing if it has no `define_benchmarks!`. */
export function benchmarkedIn(entries: readonly Entry[]): string[] | undefined {
  const lists = entries.filter(({ kind, name }) => kind === "macro" && name.endsWith("define_benchmarks")).map(textOf);
  if (lists.length === 0 || lists.some((list) => list.includes("$"))) return undefined;
  const added = entries.flatMap((entry) =>
    entry.kind === "macro" ? [...textOf(entry).matchAll(/add_benchmark!\s*\(\s*\w+,\s*\w+,\s*([\w:]+)/g)] : [],
  );
  return [...lists.flatMap((list) => [...list.matchAll(/\[\s*([\w:]+)\s*,/g)]), ...added].map(([, name = ""]) =>
    name.replaceAll("::", "_"),
  );
}
