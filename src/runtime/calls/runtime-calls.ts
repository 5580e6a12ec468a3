// The way into this folder: the calls of one runtime.

import type { Annotated, RuntimeCalls } from "../../model/call.ts";
import { distinctBy } from "../../model/group-by.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { Configuration } from "../charges/configurations.ts";
import type { RuntimeSource } from "../charges/runtime-source.ts";
import type { Modules } from "../names/modules.ts";
import type { Runtime } from "../snapshot.ts";
import { CallEvaluator } from "./call-evaluator.ts";
import { isClosed } from "./closed-calls.ts";
import type { Host, PalletReader } from "./pallet-reader.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";

export interface CallsRequest {
  /** The ids of the pallets to read. Without it, all are read. */
  readonly pallets?: ReadonlySet<string>;
  /** Whether a file that is in no pallet is to be searched for migrations. */
  readonly searches: (path: string) => boolean;
}

/** By a pallet's id, whether a setting that its code names may have changed. */
export type Exposed = ReadonlyMap<string, (setting: string) => boolean>;

/** Where a runtime keeps its migrations, if not in its own crate. */
const MIGRATIONS_CRATE = /runtime|migration/;

export class CallsReader {
  readonly #host: Host;
  readonly #reader: PalletReader;
  readonly #modules: Modules;

  /** The values of `source` must know `pallets`. */
  constructor(pallets: RuntimePallets, source: RuntimeSource, runtime: Runtime, reader: PalletReader) {
    const wirings = [...runtime.wirings, ...runtime.defaults.values()];
    this.#host = { pallets, evaluator: new CallEvaluator(source, runtime.limits), wirings };
    this.#reader = reader;
    this.#modules = source.modules;
  }

  async read(request: CallsRequest): Promise<RuntimeCalls> {
    const { project, crates } = this.#modules;
    const { folder } = this.#host.pallets.code;
    const all = await this.#pallets();
    const closure = await project.retryUntilLoaded(() => crates.closureOf(folder));
    const searched = [...closure]
      .filter((crate) => crate === folder || MIGRATIONS_CRATE.test(crate))
      .flatMap(crates.sourcesOf)
      .filter((path) => request.searches(path) && !isBenchmarkPath(path));
    const own = all.filter(({ isOwn }) => isOwn);
    const wanted = own.filter(({ id }) => request.pallets?.has(id) ?? true);
    const [hooks, ...read] = await Promise.all([
      project.mapUntilLoaded(searched, this.#reader.hooksIn),
      ...wanted.map(({ configuration }) => this.#reader.read(configuration, this.#host)),
    ]);
    const pallets = read.filter((pallet) => pallet !== undefined);
    const ofPallets = new Set(pallets.flatMap((pallet) => pallet.hooks.map(({ at }) => at.file)));
    return {
      pallets,
      hasUnreadPallets: wanted.length < own.length,
      outside: all.flatMap(({ id, isOwn }) => (isOwn ? [] : id)),
      hooks: hooks.flat().filter(({ at }) => !ofPallets.has(at.file)),
    };
  }

  /**
   * Evaluates the calls and attributes that lead to a setting which may have changed, or out of the pallet in another way. A pallet without any is left out.
   */
  async openCalls(exposed: Exposed): Promise<Map<string, Annotated[]>> {
    const wanted = (await this.#pallets()).filter(({ id }) => exposed.has(id));
    const entries = wanted.map(async ({ id, configuration }) => {
      const isKept = (name: string): boolean => exposed.get(id)?.(name) === false;
      const { calls, watched } = await this.#reader.evaluate(
        configuration,
        this.#host,
        (call) => !isClosed(call, isKept),
      );
      return [id, [...calls, ...watched]] satisfies [string, unknown[]];
    });
    return new Map((await Promise.all(entries)).filter(([, open]) => open.length > 0));
  }

  async #pallets(): Promise<{ configuration: Configuration; id: string; isOwn: boolean }[]> {
    const { pallets } = this.#host;
    const all = await this.#modules.project.retryUntilLoaded(() =>
      pallets.code.configurations.map((configuration) => ({
        configuration,
        id: pallets.idOf(configuration),
        isOwn: pallets.crateOf(configuration) !== undefined,
      })),
    );
    return distinctBy(all, ({ id }) => id);
  }
}
