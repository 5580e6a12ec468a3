// One revision, with all that a comparison needs to know of it.

import type { BlockLimits } from "../model/block-limits.ts";
import type { DbWeights } from "../model/database.ts";
import { type Location, locate, PALLETS_OWN } from "../model/location.ts";
import type { Spot } from "../model/passage.ts";
import type { Revision } from "../model/revision.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Lockfile } from "../parse/lockfile.ts";
import type { Annotation } from "../parse/substrate/annotations.ts";

/** Whether a runtime charges what a file says. */
export interface Usage {
  readonly use: "used" | "unused" | "unknown";
  /** The line that uses it. */
  readonly at?: Spot;
  /** Why it is not known. */
  readonly reason?: string;
  /** The files that are used in its place. */
  readonly instead?: readonly string[];
  /** Its runtime has a `define_benchmarks!` that lacks its pallet. */
  readonly isUnlisted?: boolean;
}

/** `custom` is a type that the repository writes by hand, and `unit` is `()`. */
export interface WeightsSource {
  readonly source: "file" | "custom" | "unit" | "test" | "outside" | "unknown";
  readonly file?: string;
  readonly reason?: string;
  /** The type that stands around it. */
  readonly wrapper?: string;
}

/** A `type WeightInfo = …`, or its like. */
export interface Wiring extends WeightsSource {
  readonly pallet: string;
  readonly slot: string;
  readonly type: string;
  readonly at: Spot;
  /** Where one constant sets the price of every XCM instruction, or of each unit of gas. */
  readonly flatRate?: FlatRate;
}

/** `code` is the constant's, if it has no value here. */
export type FlatRate = { readonly time: bigint; readonly proof: bigint } | { readonly code: string };

export type Known<T> = (T & { readonly at: Spot }) | { readonly unresolved: string };

export interface OwnLimits {
  readonly block: BlockLimits;
  /** What one normal extrinsic may use. */
  readonly extrinsic?: BlockLimits;
  /** `base_extrinsic` lies outside the repository, and is not taken off. */
  readonly lacksBase?: boolean;
  /** The proof limits rest on `MAX_POV_SIZE`: as `Cargo.lock` suggests it, or on nothing. */
  readonly pov?: "assumed" | "unknown";
}

export interface Runtime {
  readonly db: Known<DbWeights>;
  readonly limits: Known<OwnLimits>;
  readonly wirings: readonly Wiring[];
  /** So it is no relay chain, whatever files lie about. */
  readonly isParachain: boolean;
  /** Those that take FRAME's default, `()`, for whatever they do not set. */
  readonly defaulted: ReadonlyMap<string, Spot>;
}

export interface SnapshotFile<Content = WeightFile> extends Location {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  /** Absent if the runtimes' source was not read. */
  readonly usage?: Usage;
  /** The runtimes that charge it, if they are not just its own. */
  readonly users?: readonly string[];
  /** Absent for a file that was not read. */
  readonly content?: Content;
}

/** Plain data. On its way from the page's worker, each `Content` is a key for a file that travels apart. */
export interface Snapshot<Content = WeightFile> extends Revision {
  readonly files: readonly SnapshotFile<Content>[];
  /** The runtimes of which nobody checks a proof. */
  readonly relayChains: ReadonlySet<string>;
  /** By folder, those whose source was read. */
  readonly runtimes?: ReadonlyMap<string, Runtime>;
  /** Those of the Rust files that differ from the other side's. */
  readonly annotations?: readonly Annotation[];
  /** Such files that were not read. */
  readonly unsearched?: readonly string[];
  /** By path; one that was not read has no value. */
  readonly lockfiles?: ReadonlyMap<string, Lockfile | undefined>;
}

/** Only a relay chain has the parachains' pallets. */
const RELAY_MARK = /(^|\/)(polkadot_)?runtime_parachains_[^/]*$/;
const PALLETS_FILE =
  /^(?!.*weights\/)(?!(.*\/)?runtimes?\/[^/]*\/src\/)(?!(.*\/)?runtime\/src\/).+\/src\/(.*\/)?\w*weights?\.rs$/;

/** From paths alone; `inspect.ts` knows better once it has read the runtimes. `paths` are all of the project's. */
export function snapshotOf<Content>(
  { ref, commit }: Revision,
  files: readonly Omit<SnapshotFile<Content>, keyof Location>[],
  paths: readonly string[],
): Snapshot<Content> {
  const marks = [...files.map(({ path }) => path), ...paths].filter(
    (path) => path.includes("runtime_parachains_") && RELAY_MARK.test(path),
  );
  return {
    ref,
    commit,
    files: files.map((file) => {
      const location = locate(file.path);
      return { ...file, ...location, runtime: PALLETS_FILE.test(file.path) ? PALLETS_OWN : location.runtime };
    }),
    relayChains: new Set(marks.map((path) => locate(path).runtime)),
  };
}
