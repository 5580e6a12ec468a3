// Every function with a body that the chain's build has of a file, by scanning alone.

import { MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { marksTest, onChain } from "./cfg.ts";
import { readImplHead } from "./paths.ts";
import { type Scanned, scan } from "./scan.ts";

export interface ScannedFunction {
  readonly item: Scanned;
  /** Where its attributes begin. */
  readonly from: number;
  /** The `impl` or the trait that it is a member of. */
  readonly parent?: Scanned;
  /** The type and the trait of its `impl`. Either may be empty. */
  readonly owner: string;
  readonly trait: string;
}

/** `items` are those at the top of `code`. */
export function functionsIn(code: string, items: readonly Scanned[]): ScannedFunction[] {
  const found: ScannedFunction[] = [];
  const visit = (members: readonly Scanned[], parent: Scanned | undefined, depth: number): void => {
    const head = parent?.kind === "impl" ? readImplHead(code.slice(parent.start, parent.open)) : undefined;
    const trait = parent?.kind === "trait" ? parent.name : (head?.trait?.at(-1) ?? "");
    for (const [index, item] of members.entries()) {
      const { kind, open, attributes } = item;
      if (open < 0 || attributes.some(marksTest) || onChain(attributes).isOffChain) continue;
      const from = members[index - 1]?.end ?? (parent ? parent.open + 1 : 0);
      if (kind === "fn") found.push({ item, from, parent, owner: head?.type ?? "", trait });
      else if ((kind === "mod" || kind === "impl" || kind === "trait") && depth < MAX_SOURCE_NESTING)
        visit(scan(code, item), item, depth + 1);
    }
  };
  visit(items, undefined, 0);
  return found;
}
