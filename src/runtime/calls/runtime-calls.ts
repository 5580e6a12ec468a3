// The way into this folder: the calls of one runtime.

import type { RuntimeCalls } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { RuntimeSource } from "../charges/runtime-source.ts";
import type { Runtime } from "../snapshot.ts";
import { CallEvaluator } from "./call-evaluator.ts";
import type { Host, PalletReader } from "./pallet-reader.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";
import { unweighedHooksIn } from "./unweighed-hooks.ts";

export interface CallsRequest {
  /** The ids of the pallets to read. Without it, all are read. */
  readonly pallets?: ReadonlySet<string>;
  /** Whether a file that is in no pallet is to be searched for migrations. */
  readonly searches: (path: string) => boolean;
}

/** Where a runtime keeps its migrations, if not in its own crate. */
const MIGRATIONS_CRATE = /runtime|migration/;

export async function readCalls(
  pallets: RuntimePallets,
  runtime: RuntimeSource,
  settings: Runtime,
  reader: PalletReader,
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

  const host: Host = {
    pallets,
    evaluator: new CallEvaluator(runtime, settings.limits),
    wirings: [...settings.wirings, ...settings.defaults.values()],
  };
  const [hooks, ...read] = await Promise.all([
    project.mapUntilLoaded(searched, (file) => unweighedHooksIn([file], crates.crateOf(file) ?? "", reader.values)),
    ...distinctBy(wanted, ({ id }) => id).map(({ configuration }) => reader.read(configuration, host)),
  ]);
  const ownPallets = read.filter((pallet) => pallet !== undefined);
  const ofPallets = new Set(ownPallets.flatMap((pallet) => pallet.hooks.map(({ at }) => at.file)));
  return {
    pallets: ownPallets,
    hasUnreadPallets: wanted.length < inRepository.length,
    outside: all.flatMap(({ id, crate }) => (crate === undefined ? id : [])),
    hooks: hooks.flat().filter(({ at }) => !ofPallets.has(at.file)),
  };
}
