import type { Node } from "web-tree-sitter";
import { marksTest } from "./cfg.ts";
import { codeOf } from "./scan.ts";

export function lineOf(node: Node): number {
  return node.startPosition.row + 1;
}

/** Named children without comments. */
export function childrenOf(node: Node | null): Node[] {
  return (node?.namedChildren ?? []).filter(
    (child): child is Node => child !== null && !child.type.endsWith("comment"),
  );
}

export function field(node: Node, name: string): Node | null {
  return node.childForFieldName(name);
}

export function excerpt(node: Node): string {
  const text = node.text.replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** A path's segments without generics; `<A as b::C>::d` gives `A as b::C`, `d`. */
export function pathOf(node: Node | null): string[] {
  if (!node) return [];
  switch (node.type) {
    case "scoped_identifier":
    case "scoped_type_identifier":
      return [...pathOf(field(node, "path")), ...pathOf(field(node, "name"))];
    case "generic_type":
    case "generic_type_with_turbofish":
      return pathOf(field(node, "type"));
    case "qualified_type":
      return pathOf(field(node, "type")).map((name, index, all) =>
        index === all.length - 1 ? `${name} as ${pathOf(field(node, "alias")).join("::")}` : name,
      );
    case "generic_function":
      return pathOf(field(node, "function"));
    case "bracketed_type":
      return pathOf(childrenOf(node)[0] ?? null);
    default:
      return [node.type === "unit_type" ? "()" : node.text.replace(/\s+/g, " ").replace(/^r#/, "")];
  }
}

export function typeNameOf(node: Node | null): string {
  if (node?.type === "reference_type") return typeNameOf(field(node, "type"));
  return pathOf(node).at(-1) ?? "";
}

export function firstErrorLine(start: Node): number {
  for (let node = start; ; ) {
    const child = node.children.find((candidate) => candidate?.hasError || candidate?.isMissing);
    if (!child) return lineOf(node);
    node = child;
  }
}

/** Nearest first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let above = node.parent; above; above = above.parent) ancestors.push(above);
  return ancestors;
}

/** The name of the function, constant or static that `node` stands in. */
export function enclosingName(node: Node): string {
  const item = ancestorsOf(node).find(({ type }) => /^(function|const|static)_item$/.test(type));
  return item ? typeNameOf(field(item, "name")) : "";
}

/** As `cfg.ts` takes it: without `#[`, `]` and white space. */
export function attributeOf(node: Node): string {
  return codeOf(node.text).replace(/^#\s*!?\s*\[|\]$|\s+/g, "");
}

export function findOutsideTests(root: Node, type: string): Node[] {
  const tests = root.descendantsOfType(["attribute_item", "inner_attribute_item"]).flatMap((attribute) => {
    if (!attribute || !marksTest(attributeOf(attribute))) return [];
    let item = attribute.type === "attribute_item" ? attribute.nextNamedSibling : attribute.parent;
    while (item && /attribute_item|comment/.test(item.type)) item = item.nextNamedSibling;
    return item ?? [];
  });
  const isInTest = (node: Node): boolean =>
    tests.some((test) => node.startIndex >= test.startIndex && node.endIndex <= test.endIndex);
  return root.descendantsOfType(type).filter((node): node is Node => node !== null && !isInTest(node));
}
