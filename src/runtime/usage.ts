// Decides of each weight file whether a runtime charges it. A false "unused" costs more trust than ten unknowns.

import { baseName } from "../model/location.ts";
import { pathsIn } from "../parse/rust/paths.ts";
import { type Entry, FRAME_MACROS, textOf } from "./modules.ts";
import type { Project } from "./project.ts";
import { findReach, namesOfFile, type Reach } from "./reach.ts";
import { fileOf, type Resolver } from "./resolver.ts";
import { type Crate, type RuntimeCode, readCrate, type WeightPaths } from "./runtimes.ts";
import type { Usage, Wiring } from "./snapshot.ts";
import type { Configuration } from "./wiring.ts";

export interface Inspected extends RuntimeCode {
  readonly wirings: readonly Wiring[];
}

export interface UsageContext extends WeightPaths {
  readonly resolver: Resolver;
  readonly runtimes: readonly Inspected[];
  /** It holds generated functions alone, so it names no other file. */
  readonly isSelfContained: (path: string) => boolean;
}

export interface Use extends Usage {
  /** The folders of the runtimes that reach it. */
  readonly users: readonly string[];
}

/** What a pallet brings along lies beside its code; a runtime's or a shared crate's lies in a folder. */
export function isPalletsOwn(path: string, runtimes: readonly Crate[], project: Project): boolean {
  const crate = project.crateOf(path);
  const isShared = path.includes("weights/") || (/runtime/.test(crate ?? "") && path === `${crate}/src/weights.rs`);
  return crate !== undefined && !isShared && !runtimes.some(({ folder }) => folder === crate);
}

/** Of each of `files`. */
export async function usesOf(files: readonly string[], context: UsageContext): Promise<Map<string, Use>> {
  const { resolver, runtimes } = context;
  const { project } = resolver.modules;
  const found = await Promise.all(runtimes.map((runtime) => inspect(runtime, files, context)));
  const uses = files.map((file): [string, Use] => {
    const users = found.filter(({ reached }) => reached.has(file));
    const at = users[0]?.reached.get(file);
    if (at) return [file, { use: "used", at, users: users.map(({ folder }) => folder) }];
    const concerned = found.filter(({ open }) => open.has(file));
    const absence = isPalletsOwn(file, runtimes, project)
      ? "no runtime here has its pallet"
      : "no runtime here depends on its crate";
    const reason = concerned.length === 0 ? absence : concerned.map(({ doubts }) => doubts.get(file)).find(Boolean);
    const instead = [...new Set(concerned.flatMap((each) => each.open.get(file) ?? []))];
    return [file, reason ? { use: "unknown", reason, users: [] } : { use: "unused", instead, users: [] }];
  });
  return new Map(uses);
}

interface Findings extends Reach {
  readonly folder: string;
  /** The files that the runtime could name, each with the files that it takes in their place. */
  readonly open: Map<string, string[]>;
}

async function inspect(runtime: Inspected, files: readonly string[], context: UsageContext): Promise<Findings> {
  const { resolver, runtimes } = context;
  const { modules } = resolver;
  const { project } = modules;
  const { folder, wirings } = runtime;
  const closure = await project.settle(() => project.closureOf(folder));
  const reached = new Map(
    wirings.toReversed().flatMap(({ file, at }) => (file && context.isWeightFile(file) ? [[file, at] as const] : [])),
  );
  const result: Findings = { folder, reached, doubts: new Map(), open: new Map() };

  const candidates = files.filter((file) => !reached.has(file) && closure.has(project.crateOf(file) ?? "?"));
  const names = new Map<string, Set<string>>();
  await project.settleEach(candidates, (file) => {
    const own = namesOfFile(file, modules);
    if (isPalletsOwn(file, runtimes, project)) judgeFallback(file, runtime, context, result);
    else {
      result.open.set(file, substitutesOf(file, wirings, project));
      if (own.size === 0) result.doubts.set(file, "it defines nothing that has a name");
    }
    if (!reached.has(file) && own.size > 0) names.set(file, own);
  });

  // A library or a pallet can name its own weights, and those of a crate that it depends on.
  const holders = new Set([...names.keys()].flatMap((file) => (result.open.has(file) && project.crateOf(file)) || []));
  const libraries = [...closure].filter(
    (each) =>
      each !== folder &&
      (holders.has(each) || [...project.dependenciesOf(each).values()].some((own) => holders.has(own ?? "?"))),
  );
  const crates = [runtime, ...(await project.settleEach(libraries, (each) => readCrate(each, modules, context)))];
  const gap = crates.find((each) => each.gap)?.gap;
  const unclear = wirings.find(({ source, type }) => source === "unknown" && /[!$]/.test(type))?.reason;
  const blind = gap ? `\`${gap}\` could not be read` : unclear;
  const callsUnit = (entry: Entry): boolean => /<\(\) as [\w:]*WeightInfo>/.test(textOf(entry));
  const fallbacks = [...result.open.keys()].filter((file) => isPalletsOwn(file, runtimes, project));
  if (fallbacks.length > 0 && crates.some(({ entries }) => entries.some(callsUnit)))
    for (const file of fallbacks) result.doubts.set(file, "some code calls the weights of `()` directly");
  if (blind) for (const file of result.open.keys()) result.doubts.set(file, blind);

  // A macro from elsewhere may name anything in the crate or the module that it is given.
  for (const macro of runtime.entries.filter(
    ({ kind, isExpanded, name }) =>
      kind === "macro" && !isExpanded && !FRAME_MACROS.test(baseName(name.replaceAll(":", "/"))),
  )) {
    const given = pathsIn(macro.code.slice(macro.open, macro.end)).filter(
      (path) => path.length === 1 || path.at(-1) === "weights",
    );
    const targets = await project.settle(() =>
      given.flatMap((path) =>
        path.at(-1) === "weights" || holders.has(project.dependenciesOf(folder).get(path[0] ?? "") ?? "?")
          ? resolver.resolve(path, macro.module)
          : [],
      ),
    );
    for (const target of targets)
      for (const file of names.keys())
        if (target.kind === "module" && file.startsWith(`${target.module.folder}/`))
          result.doubts.set(file, `\`${macro.name}!\` may name it`);
  }

  const visited = new Set<string>();
  for (let entries = crates.flatMap((each) => each.entries); names.size > 0; entries = []) {
    const fresh = [...reached.keys()].filter((file) => !visited.has(file) && !context.isSelfContained(file));
    for (const file of fresh) visited.add(file);
    const inner = await project.settleEach(fresh, (file) =>
      modules
        .below(modules.moduleOf(file), ({ body }) => body !== undefined)
        .flatMap((module) => modules.entriesOf(module) ?? []),
    );
    if (entries.length + fresh.length === 0) break;
    const more = await findReach([...entries, ...inner.flat()], names, resolver);
    for (const [file, at] of more.reached) if (names.delete(file)) reached.set(file, at);
    for (const [file, reason] of more.doubts) result.doubts.set(file, reason);
  }
  return result;
}

/** A pallet's own weights are charged for `()`, and unused where each of its instances is given others. */
function judgeFallback(file: string, runtime: Inspected, { resolver }: UsageContext, result: Findings): void {
  const { project } = resolver.modules;
  const crate = project.crateOf(file);
  const isOwner = ({ trait, impl }: Configuration): boolean => {
    // Only a path that starts in its crate, or in an import, can end there; trying others would open every pallet.
    const dependency = project.dependenciesOf(runtime.folder).get(trait[0] ?? "");
    if (dependency !== undefined && dependency !== crate) return false;
    const homes = resolver.resolve(trait, impl.module).flatMap((target) => fileOf(target) ?? []);
    return homes.some(
      (home) => project.crateOf(home) === crate && file.startsWith(`${home.replace(/\/(lib|mod)\.rs$|\.rs$/, "")}/`),
    );
  };
  const pallets = new Set(runtime.configurations.filter(isOwner).map(({ pallet }) => pallet));
  if (pallets.size === 0) return;
  const own = runtime.wirings.filter(({ pallet, slot }) => pallets.has(pallet) && slot === "WeightInfo");
  const text = project.text(file) ?? "";
  const unit = own.find(({ source }) => source === "unit");
  if (unit && /\bWeightInfo\s+for\s+\(\)/.test(text)) result.reached.set(file, unit.at);
  result.open.set(
    file,
    own.flatMap((wiring) => wiring.file ?? []),
  );
  const doubt = own.find(({ source }) => source === "unknown")?.reason;
  if (doubt || own.length < pallets.size)
    result.doubts.set(file, doubt ?? "its pallet takes no `WeightInfo` from the runtime");
  if (!/\bWeightInfo\b[^{;]*\bfor\b/.test(text)) result.doubts.set(file, "its pallet's own code may use it");
}

/** The files that the runtime gives the pallet that `file` is for. */
function substitutesOf(file: string, wirings: readonly Wiring[], project: Project): string[] {
  const trait = /> (\w+)::(?:weights::)?WeightInfo\s+for\b/.exec(project.text(file) ?? "")?.[1];
  const stem = baseName(file).replace(/\.rs$/, "");
  const isFor = ({ pallet }: Wiring): boolean => [trait, stem].includes(pallet.replace(/<.*/, "").split("::").at(-1));
  return wirings.flatMap((wiring) =>
    wiring.file && /^(System)?WeightInfo$/.test(wiring.slot) && isFor(wiring) ? wiring.file : [],
  );
}
