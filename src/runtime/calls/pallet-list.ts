// The pallets that a runtime is constructed of, by `construct_runtime!` or under `#[runtime]`.

import { aliasedType, type Path } from "../../parse/rust/paths.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import { readType, splitList, withoutAttributes } from "../../parse/rust/types.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";

export interface ListedPallet {
  /** Such as `Balances`. */
  readonly name: string;
  /** The pallet's module, as it is written in `from`. */
  readonly path: Path;
  readonly from: Module;
  /** Empty for a pallet without instances. */
  readonly instance: string;
  /** False if the runtime leaves the pallet's calls out. */
  readonly hasCalls: boolean;
}

const ENTRY =
  /^(\w+)\s*:\s*([\w:\s]+?)\s*(?:(?:::)?\s*<\s*(\w+)\s*>)?\s*(?:(?:::|(\w+_parts))?\s*\{([^}]*)\}[^=]*)?(?:=\s*\w+)?$/;

export function listedPalletsIn(items: readonly RustItem[]): ListedPallet[] {
  return items.flatMap((item) => {
    if (item.isOffChain) return [];
    if (item.kind === "macro" && item.name.endsWith("construct_runtime")) return entriesOf(item);
    const isListed = item.kind === "type" && item.attributes.some((each) => each.includes("::pallet_index("));
    return isListed ? aliasOf(item) : [];
  });
}

function entriesOf({ code, open, end, module }: RustItem): ListedPallet[] {
  const start = code.indexOf("{", open + 1);
  if (start < 0 || start >= end) return [];
  return splitList(code.slice(start + 1, closeOf(code, start) - 1)).flatMap((entry) => {
    const [, name, path = "", instance = "", keyword, parts] = ENTRY.exec(withoutAttributes(entry)) ?? [];
    const hasCalls = parts === undefined || /\bCall\b/.test(parts) !== (keyword === "exclude_parts");
    return name ? { name, path: readType(path).path, from: module, instance, hasCalls } : [];
  });
}

function aliasOf(item: RustItem): ListedPallet {
  const { path, args } = readType(aliasedType(textOf(item)));
  return {
    name: item.name,
    path: path.at(-1) === "Pallet" ? path.slice(0, -1) : path,
    from: item.module,
    instance: args.find((each) => each !== "Runtime") ?? "",
    hasCalls: !item.attributes.some((each) => each.endsWith("::disable_call")),
  };
}
