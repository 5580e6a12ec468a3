// How a sentence names a runtime and a row.

import { type Comparison, isInstruction, type Row } from "../../compare/types.ts";
import { plural } from "../../model/number-text.ts";
import { shortName } from "./shorten.ts";

/** Its short name. It is empty for files at the top of the tree. */
export function runtimeName(runtime: string, { runtimes }: Comparison): string {
  return runtimes.get(runtime) ?? runtime;
}

/** A crate that holds only weights keeps them in its `src` folder, which is no part of a pallet's name. */
export function palletName({ pallet }: { readonly pallet: string }): string {
  return pallet.replace(/^src\//, "");
}

export function rowName(row: Row): string {
  return `\`${palletName(row)}::${row.extrinsic}\``;
}

/** Without the type or the runtime that a row's name may start with, as in `()::put`. */
export function callName({ extrinsic }: { readonly extrinsic: string }): string {
  return extrinsic.split("::").at(-1) ?? extrinsic;
}

/** The row of an instruction, or of a benchmark that instructions are priced by. */
export function isOfXcm(row: Row): boolean {
  return isInstruction(row) || /xcm.*(generic|fungible)$/.test(row.pallet);
}

/** What a sentence calls one of these rows. */
export function nounOf(rows: readonly Row[]): string {
  const other = rows.find(({ measures }) => !measures.time);
  if (other) return other.format.words.row;
  const areXcm = rows.length > 0 && rows.every(isOfXcm);
  return areXcm ? "XCM instruction" : "call";
}

/** Such as "`transfer` and 2 more calls". Each name counts once. */
export function firstAndMore(names: readonly string[], noun: string): string {
  const others = new Set(names).size - 1;
  return `${quoted(names[0] ?? "")}${others > 0 ? ` and ${plural(others, `more ${noun}`)}` : ""}`;
}

export function quoted(name: string): string {
  return `\`${shortName(name)}\``;
}
