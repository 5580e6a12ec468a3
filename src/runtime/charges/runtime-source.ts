// One runtime's code, with the means to follow its names.

import { groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import type { Trace } from "../../model/trace.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { headOf, type RustItem, textOf } from "../names/items.ts";
import type { Modules } from "../names/modules.ts";
import type { Values } from "../names/values.ts";
import type { ConfiguredPallet } from "../snapshot.ts";
import { plainNameOf } from "../traces/outside-names.ts";
import type { Piece } from "../traces/piece.ts";
import type { Tracer, TraceScope } from "../traces/tracer.ts";
import { type Configuration, isFrameSystem, settingsNamed } from "./configurations.ts";
import { palletIdOf } from "./pallet-id.ts";

export const WEIGHTS_SLOT = /WeightInfo$|^Weights$|Weigher$|^WeightPerGas$/;
/** Until 2022, `TransactionByteFee` stood in the place of `LengthToFee`. */
export const FEE_SLOT = /^(WeightToFee|LengthToFee|TransactionByteFee)$/;
const SYSTEM_SLOT = /^(DbWeight|BlockWeights)$/;

/** What the parser found in the weight files. */
export interface WeightRows {
  readonly isWeightFile: (path: string) => boolean;
  /** Whether the file has functions of this type, or undefined if that is not known. */
  readonly defines: (path: string, type: string) => boolean | undefined;
  readonly paths: readonly string[];
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class RuntimeSource {
  readonly configurations: readonly Configuration[];
  readonly system: readonly Configuration[];
  readonly values: Values;
  readonly tracer: Tracer;
  readonly modules: Modules;
  readonly rows: WeightRows;
  readonly #scope: TraceScope;
  readonly #byPallet: Map<string, Configuration[]>;

  constructor(configurations: readonly Configuration[], values: Values, tracer: Tracer, rows: WeightRows) {
    this.configurations = configurations;
    this.system = configurations.filter(isFrameSystem);
    this.#byPallet = groupBy(configurations, ({ pallet }) => pallet);
    this.values = values;
    this.tracer = tracer;
    this.modules = tracer.resolver.modules;
    this.rows = rows;
    this.#scope = {
      settingsFor: (name, trait, user) => this.#settingsFor(name, trait, user),
      hasRows: (file, type) => rows.isWeightFile(file) && (type === undefined || rows.defines(file, type) !== false),
    };
  }

  /** Ends at the weight files, whose rows show their changes. */
  readonly trace: (roots: readonly Piece[]) => Trace = memoised((roots) => this.tracer.trace(roots, this.#scope));

  /** For a value in which a weight is only a factor. No row shows what a new weight does to that. */
  readonly traceThroughWeights: (roots: readonly Piece[]) => Trace = memoised((roots) =>
    this.tracer.trace(roots, { ...this.#scope, hasRows: () => false }),
  );

  palletAt(configuration: Configuration, item: RustItem): ConfiguredPallet {
    return { pallet: configuration.pallet, id: this.#idOf(configuration), at: this.modules.spotOf(item) };
  }

  /** Every `type NAME` of this pallet, always as the same list. There are several where an unknown feature decides. */
  twinsOf({ pallet }: Configuration, name: string): readonly Piece[] {
    return this.#twinsOf(pallet)(name);
  }

  readonly #twinsOf = memoised((pallet: string) =>
    memoised((name: string) => settingsNamed(name, this.#byPallet.get(pallet) ?? []).map((item) => ({ item }))),
  );

  readonly #idOf = memoised((configuration: Configuration) => palletIdOf(configuration, this.tracer.resolver));

  /** A setting that is watched for its own sake is not followed, or one change would be reported twice. */
  #settingsFor(name: string, trait: Path | undefined, { item, parent }: Piece): RustItem[] {
    if ([WEIGHTS_SLOT, FEE_SLOT, SYSTEM_SLOT].some((slot) => slot.test(name)) || plainNameOf([name])) return [];
    const having = this.configurations.filter(({ settings }) => settings.some((setting) => setting.name === name));
    if (having.length <= 1) return settingsNamed(name, having);
    const bounds = trait?.join("::") ?? (parent ? headOf(parent) : "") + textOf(item);
    const isNamed = ({ module }: Configuration): boolean => bounds.includes(`${module.at(-1)}::Config`);
    const isAround = ({ impl, module, settings }: Configuration): boolean =>
      settings.includes(item) ||
      this.modules.crates.dependenciesOf(impl.module.crate).get(module[0] ?? "") === item.module.crate;
    const likeliest = [having.filter(isNamed), having.filter(isAround)].find((each) => each.length > 0);
    return settingsNamed(name, likeliest ?? having);
  }
}
