// The functions under a pallet's `#[pallet::call]`, each with the expression that it is charged. No runtime bears on this.

import { groupBy } from "../../model/group-by.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import { afterName, readTypedNames } from "../../parse/rust/types.ts";
import { headOf, type Module, membersOf, type RustItem } from "../names/items.ts";
import { hasAttribute, type PalletSource } from "./pallet-source.ts";

/** An attribute, with its code as an item of its own, so that it has a place. */
export interface Attribute {
  /** Such as `weight`, for `#[pallet::weight(…)]`. */
  readonly name: string;
  /** What stands between its parentheses. */
  readonly argument: string;
  readonly item: RustItem;
}

export interface PalletFunction {
  readonly item: RustItem;
  readonly impl: RustItem;
  readonly scope: Module;
  readonly attributes: readonly Attribute[];
}

export interface CallItem extends PalletFunction {
  /** Without the origin. */
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** The attribute that sets its weight. Failing one, the function's own head. */
  readonly annotation: RustItem;
  /** Absent if it has no weight, or a feature chooses among several. */
  readonly expression?: string;
}

const ATTRIBUTE = /#\s*\[\s*(?:cfg_attr\s*\([^\]]{0,200}?)?\bpallet\s*::\s*(\w+)\s*\(/g;

/** The functions of the `impl`s that have this attribute. */
export function functionsUnder(attribute: string, { parts }: PalletSource): PalletFunction[] {
  return parts.flatMap(({ items, scope }) =>
    items
      .filter((impl) => impl.kind === "impl" && !impl.isOffChain && hasAttribute(impl, attribute))
      .flatMap((impl) => membersOf(impl).map((item) => ({ item, impl, scope, attributes: attributesOf(item) })))
      .filter(({ item }) => item.kind === "fn" && !item.isOffChain),
  );
}

export function callItemsOf(source: PalletSource): CallItem[] {
  const all = functionsUnder("pallet::call", source).map((call) => {
    const { rest } = afterName(headOf(call.item), call.item.name);
    const parameters = readTypedNames(rest.slice(1, closeOf(rest, 0) - 1)).slice(1);
    return { ...call, parameters, ...weightOf(call, source) };
  });
  // Features may choose between two functions of one name.
  return [...groupBy(all, ({ item }) => item.name).values()].flatMap(([first, ...twins]) =>
    first && twins.some(({ expression }) => expression !== first.expression)
      ? { ...first, expression: undefined }
      : (first ?? []),
  );
}

function weightOf(
  { item, impl, attributes }: PalletFunction,
  { devMode }: PalletSource,
): Pick<CallItem, "annotation" | "expression"> {
  const written = attributes.filter(({ name }) => name === "weight");
  // Of several under `cfg_attr`, the item has those that the chain's build may have.
  const [own, another] = written.filter(({ argument }) =>
    item.attributes.some((each) => each.includes(`pallet::weight(${argument.replace(/\s/g, "")})`)),
  );
  if (own) {
    const isCertain = !another && hasAttribute(item, "pallet::weight");
    return { annotation: own.item, expression: isCertain ? own.argument.replace(/,\s*$/, "") : undefined };
  }
  const inherited = attributesOf(impl).find(({ name }) => name === "call");
  const [, assigned, enclosed] = /^\s*weight\s*(?:=([\s\S]*)|\(([\s\S]*)\))\s*$/.exec(inherited?.argument ?? "") ?? [];
  const type = (assigned ?? enclosed)?.trim();
  if (inherited && type) return { annotation: inherited.item, expression: `<${type}>::${item.name}()` };
  const head = { ...item, end: item.open };
  if (!devMode) return { annotation: head };
  const start = devMode.code.lastIndexOf("#", devMode.code.lastIndexOf("dev_mode", devMode.start));
  return { annotation: { ...devMode, start, end: closeOf(devMode.code, start) }, expression: "0" };
}

/** An item's own attributes have lost their white space, so these are read again from the code before it. */
function attributesOf(item: RustItem): Attribute[] {
  const { code } = item;
  const from = startOfAttributes(code, item.start);
  return Array.from(code.slice(from, item.start).matchAll(ATTRIBUTE), ({ 0: opening, 1: name = "", index }) => {
    const start = from + index;
    const open = start + opening.length - 1;
    return {
      name,
      argument: code.slice(open + 1, closeOf(code, open) - 1),
      item: { ...item, start, open, end: closeOf(code, start) },
    };
  });
}

/** Walks back over each `#[…]`. */
function startOfAttributes(code: string, itemStart: number): number {
  let start = itemStart;
  for (let at = itemStart - 1, depth = 0; at >= 0; at--) {
    const sign = code.charAt(at);
    if (sign === "]") depth++;
    else if (sign === "[") depth--;
    else if (depth === 0 && sign === "#") start = at;
    else if (depth === 0 && sign.trim() !== "") break;
  }
  return start;
}
