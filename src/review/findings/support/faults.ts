// The faults that findings of several kinds can share.

import type { Fault } from "./rule.ts";
import type { TraceChange } from "./trace-change.ts";
import type { Whereabouts } from "./whereabouts.ts";

/** A function that costs nothing has also lost its slopes and its proof, and no benchmark gave its numbers. */
export function freeFunction(file: string | undefined, name: string | undefined, rank: number): Fault {
  return { id: `free ${file} ${name}`, rank };
}

export function followsFromZero({ row }: Whereabouts): Fault {
  return freeFunction(row?.file, row?.new?.function.name, 1);
}

/** A run with few samples cannot find a slope. Running it again mends every function of the file. */
export function thinRun({ places }: Whereabouts, rank: number): Fault {
  return { id: `thin run ${places[0]?.file}`, rank };
}

/** A runtime stops using one of its weight files. */
export function disusedFile(file: string | undefined, rank: number): Fault | undefined {
  return file === undefined ? undefined : { id: `disused ${file}`, rank };
}

/** One upgrade of the SDK gives every outside crate a new version. `stock-weights` reports it. */
export const UPGRADE: Fault = { id: "upgrade", rank: 0 };

/** Undefined if any of the repository's own code changed too. */
export function followsFromUpgrade({ edits, upgrades, cutShort }: TraceChange): Fault | undefined {
  return upgrades.length > 0 && edits.length === 0 && !cutShort ? { ...UPGRADE, rank: 1 } : undefined;
}
