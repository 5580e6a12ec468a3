// One revision, with all that a comparison needs to know of it. A snapshot is plain data.

import type { BlockLimits } from "../model/block-limits.ts";
import type { RuntimeCalls } from "../model/call.ts";
import type { DbWeights } from "../model/database.ts";
import { type Location, locate, PALLETS_OWN } from "../model/location.ts";
import type { Spot } from "../model/passage.ts";
import type { Revision } from "../model/revision.ts";
import type { OutsideCrate, Trace } from "../model/trace.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Lockfile } from "../parse/lockfile.ts";
import type { Annotation } from "../parse/substrate/annotations.ts";

/** Whether a runtime charges what a weight file says. */
export interface Usage {
  readonly use: "used" | "unused" | "unknown";
  /** For a used file, the line that uses it. */
  readonly at?: Spot;
  /** Why the use is unknown. */
  readonly reason?: string;
  /** For an unused file, the files that are used in its place. */
  readonly instead?: readonly string[];
  /** For a pallet's own file, the folder of its crate, if no runtime depends on that. */
  readonly idleCrate?: string;
  /** The file's runtime has a `define_benchmarks!` that lacks the file's pallet. */
  readonly isUnlisted?: boolean;
}

/** Where a pallet's weights come from. */
export interface WeightsOrigin {
  /** `file` is a weight file, `custom` a type that the repository writes by hand, and `unit` is `()`. */
  readonly source: "file" | "custom" | "unit" | "test" | "outside" | "unknown";
  readonly file?: string;
  /** Why the source is unknown. */
  readonly reason?: string;
  /** The name of a type that wraps the weights, such as `WeightInfoBounds`. */
  readonly wrapper?: string;
}

/** A pallet, or one instance of it, as a runtime configures it. */
export interface ConfiguredPallet {
  /** As it is written, such as `pallet_assets<ForeignAssets>`. */
  readonly pallet: string;
  /** The same behind its imports and aliases, such as `pallet-assets<Instance2>`. */
  readonly id: string;
  readonly at: Spot;
}

/** A `type NAME = …` of a pallet's configuration, with the code that it leads to. */
export interface Slot extends ConfiguredPallet {
  /** The setting's name. */
  readonly slot: string;
  readonly trace: Trace;
}

/** A type of a weight file. Its functions have rows. */
export interface WeightsType {
  readonly file: string;
  readonly owner: string;
}

/** A `type WeightInfo = …`, or another setting that chooses weights, such as `type Weigher = …`. */
export interface Wiring extends WeightsOrigin, Slot {
  /** What stands after the `=`. */
  readonly type: string;
  /** Set if the pallet is charged just what these functions say, so that their rows show any change. */
  readonly weights?: WeightsType;
  /** The crate from outside the repository whose own weights the pallet takes. */
  readonly stockCrate?: OutsideCrate;
  /** Set where one constant is the price of every XCM instruction, or of each unit of gas. */
  readonly flatRate?: FlatRate;
}

/** A constant that cannot be evaluated is given by its code. */
export type FlatRate = { readonly time: bigint; readonly proof: bigint } | { readonly code: string };

/** A runtime's setting: its value and the line that sets it, or why it has no value. */
export type Setting<T> = { readonly trace: Trace } & (
  | (T & { readonly at: Spot })
  | { readonly unresolved: string; readonly at?: Spot }
);

/** The limits that a runtime's `type BlockWeights` sets. */
export interface OwnLimits {
  readonly block: BlockLimits;
  /** What one normal extrinsic may use. */
  readonly extrinsic?: BlockLimits;
  /** What every extrinsic is charged. Absent if it is defined outside the repository, and so is not in `extrinsic`. */
  readonly base?: { readonly time: bigint; readonly proof: bigint };
  /** Its other parts, such as `base_block` and the operational class's own limits, as text to compare. */
  readonly rest?: string;
  /** Set if the proof limits rest on `MAX_POV_SIZE`: `assumed` if `Cargo.lock` suggests its value, else `unknown`. */
  readonly pov?: "assumed" | "unknown";
}

export interface Runtime {
  readonly db: Setting<DbWeights>;
  readonly limits: Setting<OwnLimits>;
  readonly wirings: readonly Wiring[];
  /** Each `type WeightToFee` and `type LengthToFee`. They have no numbers here. */
  readonly fees: readonly Slot[];
  /** The calls of macros that could not be expanded, and may set any of the above. Each goes by the macro's name. */
  readonly macros: readonly Slot[];
  /** Why a part of its own source could not be followed. Any setting may stand there. */
  readonly unfollowed?: Spot & { readonly reason: string };
  /** A parachain is never taken for a relay chain, even if it has weight files of a relay chain's pallets. */
  readonly isParachain: boolean;
  /** By the id of each pallet that is configured with `derive_impl`, the `()` that it takes for weights that it leaves out. */
  readonly defaults: ReadonlyMap<string, Wiring>;
}

export interface SnapshotFile<Content = WeightFile> extends Location {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  /** Absent if the runtimes' source was not read. */
  readonly usage?: Usage;
  /** The runtimes that are known to charge the file. */
  readonly users?: readonly string[];
  /** Absent for a file that was not read. */
  readonly content?: Content;
}

/** On the way from the page's worker, each `Content` is only the key of a parsed file, which is sent separately. */
export interface Snapshot<Content = WeightFile> extends Revision {
  readonly files: readonly SnapshotFile<Content>[];
  /** The folders of the relay chains. Nobody checks a proof of their blocks, so they have no proof limit. */
  readonly relayChains: ReadonlySet<string>;
  /** The runtimes whose source was read, by folder. */
  readonly runtimes?: ReadonlyMap<string, Runtime>;
  /** By the folder of each runtime that was read. Only a review has them. */
  readonly calls?: ReadonlyMap<string, RuntimeCalls>;
  /** The weight annotations in the Rust files that differ from the other side's. */
  readonly annotations?: readonly Annotation[];
  /** The Rust files that differ, but were not searched for annotations. */
  readonly unsearched?: readonly string[];
  /** By path. A lockfile is read only if it differs from the other side's; any other has no value here. */
  readonly lockfiles?: ReadonlyMap<string, Lockfile | undefined>;
}

/** Only a relay chain has the pallets that manage parachains. */
const RELAY_MARK = /(^|\/)(polkadot_)?runtime_parachains_[^/]*$/;
const PALLETS_FILE = /^(?!(.*\/)?runtimes?\/[^/]*\/src\/)(?!(.*\/)?runtime\/src\/).+\/src\/(.*\/)?\w*weights?\.rs$/;

/** Tells a `weights.rs` in the source of a crate that is not named like a runtime. */
export function isPalletsOwnByPath(path: string): boolean {
  return !path.includes("weights/") && PALLETS_FILE.test(path);
}

/** By the path alone. `usage/owner.ts` corrects that once the runtimes have been read. */
export function guessLocation(path: string): Location {
  const location = locate(path);
  return isPalletsOwnByPath(path) ? { ...location, runtime: PALLETS_OWN } : location;
}

/** `projectPaths` may show a relay chain whose mark the path pattern leaves out of `files`. */
export function snapshotOf<Content>(
  { ref, commit }: Revision,
  files: readonly Pick<SnapshotFile<Content>, "path" | "id" | "content">[],
  projectPaths: readonly string[],
): Snapshot<Content> {
  const marks = [...files.map(({ path }) => path), ...projectPaths].filter(
    (path) => path.includes("runtime_parachains_") && RELAY_MARK.test(path),
  );
  return {
    ref,
    commit,
    files: files.map(({ path, id, content }) => {
      const { runtime, pallet, folder } = guessLocation(path);
      return { path, id, content, runtime, pallet, folder };
    }),
    relayChains: new Set(marks.map((path) => locate(path).runtime)),
  };
}
