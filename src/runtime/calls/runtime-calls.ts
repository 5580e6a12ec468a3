// The way into this folder: the calls of one runtime.

import type { RuntimeCalls } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { RuntimeSource } from "../charges/runtime-source.ts";
import type { Module } from "../names/items.ts";
import type { Wiring } from "../snapshot.ts";
import { CallReader, type PalletFacts } from "./call-reader.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";

export interface CallsRequest {
  /** The ids of the pallets to read. Without it, all are read. */
  readonly pallets?: ReadonlySet<string>;
  /** Whether a file that is in no pallet is to be searched for migrations. */
  readonly searches: (path: string) => boolean;
  readonly withTraces: boolean;
}

/** Where a runtime keeps its migrations, if not in its own crate. */
const MIGRATIONS_CRATE = /runtime|migration/;

export async function readCalls(
  pallets: RuntimePallets,
  runtime: RuntimeSource,
  wirings: readonly Wiring[],
  known: Map<Module, PalletFacts>,
  request: CallsRequest,
): Promise<RuntimeCalls> {
  const { project, crates } = runtime.modules;
  const { folder, configurations } = pallets.code;
  const all = await project.mapUntilLoaded(configurations, (configuration) => ({
    configuration,
    id: pallets.idOf(configuration),
    crate: pallets.crateOf(configuration),
  }));
  const closure = await project.retryUntilLoaded(() => crates.closureOf(folder));
  const searched = [...closure]
    .filter((crate) => crate === folder || MIGRATIONS_CRATE.test(crate))
    .flatMap(crates.sourcesOf)
    .filter((path) => request.searches(path) && !isBenchmarkPath(path));
  const inRepository = all.filter(({ crate }) => crate !== undefined);
  const wanted = inRepository.filter(({ id }) => request.pallets?.has(id) ?? true);

  const reader = new CallReader(pallets, runtime, known, request.withTraces);
  const [hooks, ...read] = await Promise.all([
    reader.hooksIn(searched),
    ...distinctBy(wanted, ({ id }) => id).map(({ configuration }) => reader.read(configuration, wirings)),
  ]);
  const ownPallets = read.filter((pallet) => pallet !== undefined);
  const ofPallets = new Set(ownPallets.flatMap((pallet) => pallet.hooks.map(({ at }) => at.file)));
  return {
    pallets: ownPallets,
    hasUnreadPallets: wanted.length < inRepository.length,
    outside: all.flatMap(({ id, crate }) => (crate === undefined ? id : [])),
    hooks: hooks.filter(({ at }) => !ofPallets.has(at.file)),
  };
}
