// The scanner never fails, so a stray word or bracket in a pallet would make its calls vanish without a sign.

import { scan } from "../../parse/rust/scan.ts";
import { type RustItem, textOf } from "../names/items.ts";
import { hasAttribute, type PalletSource } from "./pallet-source.ts";

const CALLS_ATTRIBUTE = /#\[pallet::call[\](]/;
const ATTRIBUTES_OF_A_CALL = ["pallet::weight(", "pallet::call_index("];

/** The first item that has swallowed calls, if any has. */
export function misreadItemIn({ parts }: PalletSource): RustItem | undefined {
  const items = parts.flatMap((part) => part.items).filter(({ isOffChain }) => !isOffChain);
  return items.find((item) => (hasAttribute(item, "pallet::call") ? hidesCall(item) : hidesAllCalls(item)));
}

function hidesAllCalls(item: RustItem): boolean {
  // These may hold another pallet, such as a test's.
  const holdsItems = item.kind === "mod" || item.kind === "macro" || item.kind === "macro_rules";
  return !holdsItems && CALLS_ATTRIBUTE.test(textOf(item));
}

/** Each attribute that is written in the `impl` must stand before one of its functions. */
function hidesCall(impl: RustItem): boolean {
  if (impl.kind !== "impl" || impl.open < 0) return true;
  const text = textOf(impl);
  // `membersOf` would leave out a function under `cfg(test)`, whose attributes the text has.
  const attached = scan(impl.code, impl).flatMap(({ kind, attributes }) => (kind === "fn" ? attributes : []));
  return ATTRIBUTES_OF_A_CALL.some((name) => {
    const written = text.split(name).length - 1;
    return written > attached.filter((attribute) => attribute.includes(name)).length;
  });
}
