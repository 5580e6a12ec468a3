// The usual values of a rule's `mergeBy`.

import { plainPalletName } from "../../../model/location.ts";
import type { Whereabouts } from "./whereabouts.ts";

const IMPLEMENTED_TRAIT = /^impl\b.{0,200}? (\w+)::(?:weights::)?WeightInfo\s+for\b/m;

export function wholeChange(): string {
  return "";
}

/** A pallet's own `weights.rs`, in its folder `some-thing`, goes with a runtime's `pallet_some_thing.rs`. */
export function samePallet({ places }: Whereabouts): string {
  return plainPalletName(places[0]?.pallet ?? "");
}

/** A finding about anything but one file stays apart. */
export function samePalletOfFile(about: Whereabouts): string | undefined {
  return about.scope === "file" ? samePallet(about) : undefined;
}

/** A pallet's instances share its source. */
export function sameSource({ places: [place] }: Whereabouts): string {
  return place?.pallet.replace(/<.*/, "") ?? "";
}

/**
 * Also joins the instances of a pallet, whose files have names of their own but implement one trait, and a pallet's calls
 * with its weight functions.
 */
export function sameCrate(about: Whereabouts): string {
  const text = about.row?.call ? "" : (about.row?.new?.file.text ?? "");
  return plainPalletName(IMPLEMENTED_TRAIT.exec(text)?.[1] ?? sameSource(about));
}

export function sameFunction({ row, runtime }: Whereabouts): string {
  return row ? `${row.pallet}::${row.extrinsic}` : runtime;
}
