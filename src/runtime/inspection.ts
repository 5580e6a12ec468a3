import type { Runtime } from "./snapshot.ts";
import type { Reach } from "./usage/reach.ts";

/** All that is known of one runtime. It is plain data, so two revisions in which the runtime is the same can share it. */
export interface Inspection {
  readonly runtime: Runtime;
  readonly reach: Reach;
  /** The weight files that it is wired to, and whose pallet its `define_benchmarks!` lacks. */
  readonly unlistedFiles: ReadonlySet<string>;
}

/** By folder, in the order of the folders. A candidate that turned out to be no runtime has no value. */
export type Inspections = ReadonlyMap<string, Inspection | undefined>;
