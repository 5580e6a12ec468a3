// The pallets of a runtime whose calls a change can affect.
//
// One whose own code or weights changed is affected. One that the change cannot reach is not, and is never read. Of any
// other, the few calls that lead out of the pallet are evaluated on both sides, to see.

import type { Annotated } from "../../model/call.ts";
import { groupBy } from "../../model/group-by.ts";
import { keyOf } from "../../model/key.ts";
import { baseName } from "../../model/location.ts";
import type { Side } from "../../model/revision.ts";
import { type Definition, definitionsIn, keyOfDefinition } from "../../runtime/calls/definitions.ts";
import type { Exposed } from "../../runtime/calls/runtime-calls.ts";
import type { RuntimePallets } from "../../runtime/calls/runtime-pallets.ts";
import type { Configuration } from "../../runtime/charges/configurations.ts";
import type { RustItem } from "../../runtime/names/items.ts";
import type { Runtime, Wiring } from "../../runtime/snapshot.ts";
import type { RevisionReader } from "../revision-reader.ts";
import type { Change } from "./change.ts";
import { type Edits, editsIn } from "./edited-crates.ts";
import { ANY_NAME, Exposure } from "./exposure.ts";
import { hasSamePricing } from "./spread.ts";

interface RuntimeOnSide {
  readonly reader: RevisionReader;
  readonly runtime: Runtime;
  readonly pallets: RuntimePallets;
  /** By id, the pallets whose source is in the repository. */
  readonly own: ReadonlyMap<string, { readonly configuration: Configuration; readonly hasCalls?: boolean }>;
  /** By each crate that the runtime depends on, the crates of this repository that it names. */
  readonly dependencies: ReadonlyMap<string, string>;
}

type Sides = Readonly<Record<Side, RuntimeOnSide>>;

interface Reached {
  readonly affected: Set<string>;
  /** The other pallets that the change has reached. */
  readonly exposed: Exposed;
}

/** The ids of the pallets, or undefined if any may be affected. */
export async function affectedPallets(
  folder: string,
  change: Change,
  readers: Readonly<Record<Side, RevisionReader>>,
): Promise<ReadonlySet<string> | undefined> {
  const [before, after] = await Promise.all([readers.old.inspect(folder), readers.new.inspect(folder)]);
  if (!before || !after || !hasSamePricing(before.runtime, after.runtime)) return undefined;
  if (change.changesLinks || readers.new.inspector.modules.hasCrossedCrates) return undefined;
  const next = await runtimeOn(readers.new, folder, after.runtime);
  // The two sides share one inspection if the runtime's own source is the same.
  const old = before === after ? next : await runtimeOn(readers.old, folder, before.runtime);
  if (!old || !next) return undefined;
  if (old.own.size + next.own.size === 0) return new Set();
  const edits = await editsIn(folder, new Set(next.dependencies.keys()), change, readers);
  const { affected, exposed } = await readers.new.inspector.project.retryUntilLoaded(() =>
    reachedBy(change, edits, { old, new: next }),
  );
  const now = await readers.new.openCalls(folder, exposed);
  const earlier = await readers.old.openCalls(folder, new Map([...exposed].filter(([id]) => now.has(id))));
  for (const [id, calls] of now) if (essenceOf(calls) !== essenceOf(earlier.get(id))) affected.add(id);
  return affected;
}

/** Without the lines that things stand on. */
function essenceOf(calls: readonly Annotated[] = []): string {
  return keyOf(calls.map((call) => ({ ...call, sources: call.sources.map(({ code }) => code) })));
}

async function runtimeOn(reader: RevisionReader, folder: string, runtime: Runtime): Promise<RuntimeOnSide | undefined> {
  const { project, modules } = reader.inspector;
  const pallets = await reader.inspector.palletsOf(folder);
  if (!pallets) return undefined;
  return project.retryUntilLoaded(() => {
    const own = pallets.code.configurations
      .filter((configuration) => pallets.crateOf(configuration) !== undefined)
      .map((each) => [pallets.idOf(each), { configuration: each, hasCalls: pallets.entryOf(each)?.hasCalls }] as const);
    const dependenciesOf = (crate: string): string =>
      [...modules.crates.dependenciesOf(crate)].filter(([, path]) => path !== null).join(" ");
    const crates = own.length > 0 ? [...modules.crates.closureOf(folder)] : [];
    const dependencies = new Map(crates.map((crate) => [crate, dependenciesOf(crate)]));
    return { reader, runtime, pallets, own: new Map(own), dependencies };
  });
}

/** Works only within the new side's `Project.retryUntilLoaded`. */
function reachedBy(change: Change, edits: Edits, sides: Sides): Reached {
  const { old, new: next } = sides;
  const { reader, pallets } = next;
  const { project, modules } = reader.inspector;
  const exposure = new Exposure(pallets, modules.crates);
  for (const path of edits.weightFiles)
    exposure.reachName(path.endsWith("/mod.rs") ? ANY_NAME : baseName(path).replace(/\W.*/, ""));
  for (const definition of old === next ? [] : editedDefinitions(change, sides)) exposure.reachDefinition(definition);
  for (const [crate, names] of next.dependencies)
    if (old.dependencies.get(crate) !== names) edits.crates.set(crate, true);
  for (const [crate, bearsOnOthers] of edits.crates) if (bearsOnOthers) exposure.reachCrate(crate);

  const isKept = (wiring: Wiring): boolean => hasKeptWeights(wiring, change, sides);
  const wiringsById = groupBy(next.runtime.wirings, ({ id }) => id);
  const affected = new Set([...old.own.keys()].filter((id) => !next.own.has(id)));
  for (const configuration of pallets.code.configurations) {
    const id = pallets.idOf(configuration);
    const crate = pallets.crateOf(configuration);
    const wirings = wiringsById.get(id) ?? [];
    const isNew = !old.own.has(id) || old.own.get(id)?.hasCalls !== next.own.get(id)?.hasCalls;
    const hasChangedFile = wirings.some(({ file = "" }) => change.changedPaths.has(file));
    if (crate !== undefined && (isNew || edits.crates.has(crate) || hasChangedFile)) affected.add(id);
    // A weight file that is written by hand may use anything. One of the pallet's own was judged with its crate.
    const mayHaveChanged = ({ source, file = "" }: Wiring): boolean =>
      edits.weightFiles.includes(file) ||
      (crate !== undefined && source === "file" && reader.traitsOf(file)?.isSelfContained === false);
    if (wirings.some(mayHaveChanged) || (crate === pallets.code.folder && edits.crates.has(crate)))
      exposure.reachPallet(configuration);
  }
  const isConfined = exposure.spread(() => definitionsIn(pallets.code, project.cache));

  const exposed = new Map<string, (setting: string) => boolean>();
  for (const [id, { configuration }] of next.own) {
    const reached = exposure.settings.get(configuration);
    if (affected.has(id) || (isConfined && !reached)) continue;
    exposed.set(id, (name) => {
      // The prices are known to be the same.
      if (name === "DbWeight") return false;
      const owner = name === "SystemWeightInfo" ? undefined : id;
      const wiring = next.runtime.wirings.find((each) => each.slot === name && each.id === (owner ?? each.id));
      // A pallet's own weights have its crate's name in their path, which says nothing of whether they changed.
      if (wiring) return !isKept(wiring);
      return !isConfined || reached?.has(name) !== false || !configuration.settings.some((each) => each.name === name);
    });
  }
  return { affected, exposed };
}

/** Those that only one side has. */
function editedDefinitions({ changedPaths }: Change, { old, new: next }: Sides): Definition[] {
  const { cache } = next.reader.inspector.project;
  const mayDifferFrom = (other: RuntimeOnSide): ((item: RustItem) => boolean) => {
    const files = new Set(other.pallets.code.items.map(({ module }) => module.file));
    // An item with other code than its module's file comes from a macro, which may have changed anywhere.
    return ({ file, module }) => file !== module.file || changedPaths.has(file) || !files.has(file);
  };
  const before = definitionsIn(old.pallets.code, cache, mayDifferFrom(next));
  const after = definitionsIn(next.pallets.code, cache, mayDifferFrom(old));
  const onlyIn = (own: readonly Definition[], other: readonly Definition[]): Definition[] => {
    const known = new Set(other.map(keyOfDefinition));
    return own.filter((definition) => !known.has(keyOfDefinition(definition)));
  };
  return [...onlyIn(after, before), ...onlyIn(before, after)];
}

/** Whether both sides take the same generated functions, from a file that has not changed. */
function hasKeptWeights(
  { id, slot, weights, stockCrate }: Wiring,
  { changedPaths }: Change,
  { old, new: next }: Sides,
): boolean {
  const earlier = old.runtime.wirings.find((each) => each.id === id && each.slot === slot);
  // The numbers of another crate's weights are on neither side.
  if (stockCrate && stockCrate.name === earlier?.stockCrate?.name) return true;
  if (!weights || earlier?.weights?.file !== weights.file || earlier.weights.owner !== weights.owner) return false;
  return !changedPaths.has(weights.file) && next.reader.traitsOf(weights.file)?.isSelfContained === true;
}
