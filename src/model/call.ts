// A call is what a user sends: a function under `#[pallet::call]`, as one runtime configures its pallet.

import type { Linear } from "./linear.ts";
import type { Cost } from "./measures.ts";
import type { Passage, Spot } from "./passage.ts";
import type { Range, Ranges } from "./ranges.ts";
import type { SourceItem } from "./source-item.ts";
import type { Limit } from "./weight-file.ts";

/** `varies` means that the call's arguments decide, as a wrapped call does. */
export type DispatchClass = "normal" | "operational" | "mandatory" | "varies";
export type Pays = boolean | "varies";

/** A function of a `WeightInfo` that a call is charged with. */
export interface ChargedFunction {
  readonly name: string;
  /** The weight file that has its row. Absent for a function that is written elsewhere. */
  readonly file?: string;
}

/** The largest number that a call can pass for one parameter of a weight function, where the runtime bounds that. */
export interface LargestArgument extends ChargedFunction {
  readonly parameter: string;
  readonly most: bigint;
}

/** The same, for a parameter whose benchmarked range is known. */
export interface BoundedArgument extends LargestArgument {
  readonly benchmarked: Range;
}

/** What an annotation comes to. */
export interface Charge {
  readonly cost: Cost;
  /** Named after the call's parameters, such as `boxes` or `payload.actions`. */
  readonly components: readonly string[];
  /** From zero to the bound for a component that has one, and otherwise the range that was benchmarked. */
  readonly ranges: Ranges;
  /** The components that the runtime bounds, each with the range that was benchmarked for it, if any was. */
  readonly bounded: ReadonlyMap<string, Range | undefined>;
  readonly boundedArguments: readonly BoundedArgument[];
  /** Those for which the weight file gives no range. */
  readonly unrangedArguments: readonly LargestArgument[];
  /** The arguments that a sender can make as large as they like, by a name such as `stack(n)`. */
  readonly openArguments: ReadonlyMap<string, readonly Linear[]>;
  readonly limits: readonly Limit[];
  readonly needsPrices: boolean;
  /** It is the dearest of several cases, so its code can change while it stays. */
  readonly isDearest: boolean;
  /** Equal for two charges whose cheaper cases are the same too. Absent if it is not known what chooses among them. */
  readonly cases?: string;
  /** It is one weight function and nothing more, over that function's own ranges. */
  readonly isOneFunction: boolean;
  /** A weight that is charged on top, and is not in `cost`. `whole` is the cost with that weight in it by name. */
  readonly plus?: { readonly what: "inner-call" | "given-weight"; readonly whole: Cost };
}

/** An attribute of one of a pallet's functions, with what it leads to. */
export interface Annotated {
  /** Of the function. */
  readonly name: string;
  readonly annotation: Passage;
  /** The attribute's expression, without its layout. */
  readonly code: string;
  /** The functions, constants and settings that it was followed through. */
  readonly sources: readonly SourceItem[];
}

/** Its `annotation` is its own `#[pallet::weight]` or, if it has none, the attribute that sets its weight. */
export interface Call extends Annotated {
  /** Of its function. */
  readonly line: number;
  /** Its `#[pallet::call_index]`, by which a transaction names it. */
  readonly index?: string;
  /** Without the origin. */
  readonly parameters: readonly string[];
  /** Either this or `reason` is set. */
  readonly charge?: Charge;
  readonly reason?: string;
  /** These two are absent if they cannot be evaluated. */
  readonly class?: DispatchClass;
  readonly pays?: Pays;
  readonly functions: readonly ChargedFunction[];
  /** Set if it prices storage with one of FRAME's presets. `isMixed` if it uses the runtime's `DbWeight` too. */
  readonly database?: { readonly preset: "rocksdb" | "paritydb"; readonly isMixed: boolean };
}

/** An attribute that bears on a charge and gets no number, such as `#[pallet::weight_of_authorize(…)]`. */
export interface WatchedAttribute extends Annotated {
  readonly attribute: string;
}

/** An `on_initialize` or `on_runtime_upgrade` that does work, and returns a constant too small for that. */
export interface UnweighedHook {
  readonly name: string;
  /** The type that it is implemented for. */
  readonly owner: string;
  readonly at: Spot;
  readonly time: bigint;
}

/**
 * Where a pallet names a weight function outside its annotations: in a call's body, as a refund does; in a hook that
 * stops when its weight runs out; or in other code.
 */
export type FunctionUse = "refund" | "metered" | "other";

/** One pallet, or one instance of it, in one runtime. */
export interface PalletCalls {
  /** As `ConfiguredPallet` has them. */
  readonly pallet: string;
  readonly id: string;
  /** Those that the runtime wires in for it. */
  readonly weightFiles: readonly string[];
  readonly calls: readonly Call[];
  readonly watched: readonly WatchedAttribute[];
  readonly hooks: readonly UnweighedHook[];
  /** Why some of its calls may be missing. */
  readonly unread?: string;
  /** By the name of the weight function. */
  readonly uses: ReadonlyMap<string, ReadonlySet<FunctionUse>>;
}

export interface RuntimeCalls {
  /** The pallets whose source is in the repository or, if only a part was read, those that the change can affect. */
  readonly pallets: readonly PalletCalls[];
  readonly hasUnreadPallets: boolean;
  /** The ids of the pallets whose source is not. */
  readonly outside: readonly string[];
  /** Those of the runtime's own migrations. */
  readonly hooks: readonly UnweighedHook[];
}

/** Less than any benchmark measures, in picoseconds. */
export const PLACEHOLDER_TIME = 1_000_000n;
