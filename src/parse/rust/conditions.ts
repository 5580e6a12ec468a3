// Applies `cfg` to the nodes of a syntax tree, for the build that a chain runs.

import type { Node } from "web-tree-sitter";
import { isCondition, onChain } from "./cfg.ts";
import { attributeOf } from "./nodes.ts";

/** A node that the chain's build has, or may have. */
export interface Built {
  readonly node: Node;
  readonly isConditional: boolean;
  /** The `cfg` that decides whether it does, if that depends on a feature which is not known. */
  readonly condition?: string;
}

/** Whether the chain's build has what bears these attributes, or else the `cfg` that would tell. */
export function decide(attributes: readonly string[]): boolean | string {
  const chain = onChain(attributes);
  return !chain.isOffChain && (chain.attributes.find(isCondition) ?? true);
}

/** The nodes of a list, such as a block's statements, without their attributes and without what those leave out. */
export function builtAmong(nodes: readonly Node[]): Built[] {
  const built: Built[] = [];
  const inner: string[] = [];
  let outer: string[] = [];
  for (const node of nodes) {
    const { type } = node;
    if (type === "inner_attribute_item") inner.push(attributeOf(node));
    else if (type === "attribute_item") outer.push(attributeOf(node));
    else {
      const attributes = [...inner, ...outer];
      const outcome = decide(attributes);
      const condition = typeof outcome === "string" ? outcome : undefined;
      if (outcome) built.push({ node, isConditional: attributes.some(isCondition), condition });
      outer = [];
    }
  }
  return built;
}

export function undecidedReason(condition: string): string {
  return `depends on \`${condition}\`, which is not known for the chain's build`;
}
