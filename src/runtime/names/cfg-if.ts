// Replaces each `cfg_if!` with the items of all its branches, each under the condition that its branch is built by. An
// unnamed constant is opened likewise, since the `impl`s in it count as its module's.

import { BeyondLimit, checkNesting, MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { branchCondition } from "../../parse/rust/cfg.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import type { Budget } from "./budget.ts";
import { itemsFrom, type RustItem, textOf } from "./items.ts";

/** Throws `BeyondLimit`. */
export function withBranchesOpened(items: readonly RustItem[], budget: Budget, depth = 0): readonly RustItem[] {
  if (!items.some((item) => isCfgIf(item) || isUnnamedBlock(item))) return items;
  checkNesting(depth + 1, "`cfg_if!`s");
  const itemsOf = (branch: RustItem): readonly RustItem[] => {
    const members = itemsFrom(budget.scanBody(branch.code, branch), branch, branch);
    return withBranchesOpened(members, budget, depth + 1);
  };
  return items.flatMap((item) => {
    if (isCfgIf(item)) return branchesOf(item, budget).flatMap(itemsOf);
    if (!isUnnamedBlock(item)) return item;
    const open = item.code.indexOf("{", item.start);
    return itemsOf({ ...item, open, end: closeOf(item.code, open) }).filter(({ kind }) => kind === "impl");
  });
}

function isUnnamedBlock(item: RustItem): boolean {
  return item.kind === "const" && item.name === "_" && /^[^=]*=\s*\{/.test(textOf(item));
}

function isCfgIf({ kind, name, open }: RustItem): boolean {
  return kind === "macro" && name.endsWith("cfg_if") && open >= 0;
}

/** Each `if #[cfg(…)] { … }` and `else { … }`. A branch holds only where the earlier ones do not. */
function branchesOf(call: RustItem, budget: Budget): RustItem[] {
  const written = budget.scanBody(call.code, call).filter(({ open }) => open >= 0);
  if (written.length > MAX_SOURCE_NESTING)
    throw new BeyondLimit(`a \`cfg_if!\` has more than ${MAX_SOURCE_NESTING} branches`);
  const earlier: string[] = [];
  const branches = written.map((branch) => {
    const head = call.code.slice(branch.start, branch.open).replace(/\s+/g, "");
    const operands = /^(?:else)?if#\[cfg(\(.*\))\]$/.exec(head)?.[1];
    const condition = operands && `all${operands}`;
    const attributes = [branchCondition(condition, earlier)];
    if (condition) earlier.push(condition);
    return { ...branch, attributes };
  });
  return itemsFrom(branches, call, call);
}
