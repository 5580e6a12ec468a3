import type { Node } from "web-tree-sitter";
import { MAX_DEPTH } from "../../model/limits.ts";
import { groupDigits } from "../../model/number-text.ts";
import { childrenOf, excerpt, field, lineOf, pathOf, typeNameOf } from "./nodes.ts";
import type { Binding, Expression } from "./outline.ts";

const PATH_TYPES = new Set(["identifier", "scoped_identifier", "generic_function"]);

const CONSTRUCT_NAMES: Record<string, string> = {
  if_expression: "an `if`",
  match_expression: "a `match`",
  for_expression: "a loop",
  while_expression: "a loop",
  loop_expression: "a loop",
  macro_invocation: "a macro",
  float_literal: "a number with a fraction",
  field_expression: "a field access",
  attribute_item: "an attribute on a statement",
};

export function integerValue(digits: string): bigint {
  return BigInt(digits.replaceAll("_", ""));
}

export const TOO_DEEP = `the expression is too deeply nested to evaluate: the limit is ${groupDigits(MAX_DEPTH)} levels`;

// Reading is synchronous, so one counter serves.
let depth = 0;

/** Never fails: whatever is not understood becomes an `unsupported` expression. */
export function readExpression(node: Node): Expression {
  if (depth >= MAX_DEPTH) return { kind: "unsupported", line: lineOf(node), reason: TOO_DEEP };
  depth++;
  try {
    return readNode(node);
  } finally {
    depth--;
  }
}

function readNode(node: Node): Expression {
  const line = lineOf(node);
  const part = (name: string): Expression => readOr(field(node, name), node);
  switch (node.type) {
    case "integer_literal": {
      const [, digits = "", suffix = ""] = /^(.*?)([ui](?:\d+|size))?$/.exec(node.text) ?? [];
      return /^0[xob]_*$/.test(digits)
        ? unsupported(node)
        : { kind: "integer", line, value: integerValue(digits), suffix };
    }
    case "identifier":
    case "scoped_identifier":
      return { kind: "path", line, path: pathOf(node) };
    case "parenthesized_expression":
      return readOr(childrenOf(node)[0], node);
    case "reference_expression":
      return node.text.startsWith("&mut") ? unsupported(node) : part("value");
    case "unary_expression":
      return node.text.startsWith("*") ? readOr(childrenOf(node)[0], node) : unsupported(node);
    case "type_cast_expression":
      return { kind: "cast", line, value: part("value"), type: typeNameOf(field(node, "type")) };
    case "binary_expression":
    case "compound_assignment_expr":
      return readOperator(node);
    case "call_expression":
      return readCall(node);
    case "block":
      return readBlock(node, false);
    case "struct_expression": {
      const fields = childrenOf(field(node, "body")).map((entry) => ({
        name: entry.firstNamedChild?.text ?? "",
        value: readOr(field(entry, "value"), entry),
      }));
      return { kind: "struct", line, fields };
    }
    default:
      return unsupported(node);
  }
}

export function readFunctionBody(node: Node): Expression {
  return readBlock(node, true);
}

function readOr(node: Node | null | undefined, parent: Node): Expression {
  return node ? readExpression(node) : unsupported(parent);
}

function unsupported(node: Node, what: string = CONSTRUCT_NAMES[node.type] ?? `\`${excerpt(node)}\``): Expression {
  return { kind: "unsupported", line: lineOf(node), reason: `cannot evaluate ${what}` };
}

function readOperator(node: Node): Expression {
  const sign = field(node, "operator");
  const operator = sign?.text.replace(/^([+*])=$/, "$1");
  if (operator !== "+" && operator !== "*") return unsupported(sign ?? node, `the operator \`${operator}\``);
  const [left, right] = [readOr(field(node, "left"), node), readOr(field(node, "right"), node)];
  return { kind: "operator", line: lineOf(sign ?? node), operator, left, right };
}

function readCall(node: Node): Expression {
  const callee = field(node, "function");
  const args = childrenOf(field(node, "arguments")).map((argument) => readExpression(argument));
  const target = callee?.type === "generic_function" ? field(callee, "function") : callee;
  if (target?.type === "field_expression") {
    // A chain starts many lines above the link that is at fault.
    const name = field(target, "field") ?? target;
    return {
      kind: "method",
      line: lineOf(name),
      name: name.text,
      receiver: readOr(field(target, "value"), node),
      args,
    };
  }
  if (callee && PATH_TYPES.has(callee.type)) return { kind: "call", line: lineOf(node), path: pathOf(callee), args };
  return unsupported(node);
}

function readBlock(block: Node, isFunctionBody: boolean): Expression {
  // A `const` holds for its whole block, wherever it stands.
  const all = childrenOf(block).filter((child) => child.type !== "empty_statement");
  const statements = [
    ...all.filter(({ type }) => type === "const_item"),
    ...all.filter(({ type }) => type !== "const_item"),
  ];
  const bindings: Binding[] = [];
  const finish = (result: Expression): Expression =>
    bindings.length === 0 ? result : { kind: "block", line: lineOf(block), bindings, result };
  for (const [index, statement] of statements.entries()) {
    const inner = statement.type === "expression_statement" ? (childrenOf(statement)[0] ?? statement) : statement;
    if (inner.type === "return_expression") {
      return isFunctionBody ? finish(readOr(childrenOf(inner)[0], inner)) : unsupported(inner, "a nested `return`");
    }
    const binding = readBinding(inner);
    if (binding) bindings.push(binding);
    else if (index === statements.length - 1 && !statement.text.endsWith(";")) return finish(readExpression(inner));
    else if (inner.type !== "use_declaration") return unsupported(inner);
  }
  return unsupported(block, "a block without a result");
}

function readBinding(node: Node): Binding | undefined {
  switch (node.type) {
    case "let_declaration":
    case "const_item": {
      const name = field(node, "pattern") ?? field(node, "name");
      const value = field(node, "value");
      if (!name || !value || (name.type !== "identifier" && name.text !== "_")) return undefined;
      return { name: name.text, value: readExpression(value), type: typeNameOf(field(node, "type")) };
    }
    case "assignment_expression":
    case "compound_assignment_expr": {
      const name = field(node, "left");
      if (name?.type !== "identifier") return undefined;
      const value = node.type === "assignment_expression" ? readOr(field(node, "right"), node) : readOperator(node);
      return { name: name.text, value, assigns: true };
    }
    default:
      return undefined;
  }
}
