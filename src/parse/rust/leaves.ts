// The items of a file that hold no others, from inside every module, `impl` and trait. It only scans, and leaves out what
// the chain's build lacks.

import { MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { marksTest, onChain } from "./cfg.ts";
import { readImplHead } from "./paths.ts";
import { type Scanned, scan } from "./scan.ts";

export interface Leaf {
  readonly item: Scanned;
  /** Where its attributes begin. */
  readonly from: number;
  /** The module, `impl` or trait that it stands in. */
  readonly parent?: Scanned;
  /** The type and the trait of its `impl`. Either may be empty. */
  readonly owner: string;
  readonly trait: string;
}

/** `items` are those at the top of `code`. */
export function leavesIn(code: string, items: readonly Scanned[]): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (members: readonly Scanned[], parent: Scanned | undefined, depth: number): void => {
    const head = parent?.kind === "impl" ? readImplHead(code.slice(parent.start, parent.open)) : undefined;
    const trait = parent?.kind === "trait" ? parent.name : (head?.trait?.at(-1) ?? "");
    for (const [index, item] of members.entries()) {
      const { kind, open, attributes } = item;
      if (attributes.some(marksTest) || onChain(attributes).isOffChain) continue;
      const holdsItems = open >= 0 && (kind === "mod" || kind === "impl" || kind === "trait");
      const inner = holdsItems && depth < MAX_SOURCE_NESTING ? scan(code, item) : [];
      const from = members[index - 1]?.end ?? (parent ? parent.open + 1 : 0);
      if (inner.length > 0) visit(inner, item, depth + 1);
      else leaves.push({ item, from, parent, owner: head?.type ?? "", trait });
    }
  };
  visit(items, undefined, 0);
  return leaves;
}

export function hasFunctionBody({ item }: Leaf): boolean {
  return item.kind === "fn" && item.open >= 0;
}
