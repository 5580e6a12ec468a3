// The usual values of a rule's `mergeBy`.

import type { Whereabouts } from "./whereabouts.ts";

export function wholeChange(): string {
  return "";
}

/** A pallet's own `weights.rs`, in its folder `some-thing`, goes with a runtime's `pallet_some_thing.rs`. */
export function samePallet({ places }: Whereabouts): string {
  return (places[0]?.pallet ?? "").replaceAll("-", "_").replace(/^pallet_/, "");
}

export function sameFunction({ row, runtime }: Whereabouts): string {
  return row ? `${row.pallet}::${row.extrinsic}` : runtime;
}
