import type { Node } from "web-tree-sitter";
import { MAX_DEPTH } from "../../model/limits.ts";
import { groupDigits } from "../../model/number-text.ts";
import { childrenOf, excerpt, field, lineOf, pathOf, typeNameOf } from "./nodes.ts";
import type { Arm, Expression } from "./outline.ts";

const PATH_TYPES = new Set(["identifier", "scoped_identifier", "generic_function"]);

const CONSTRUCT_NAMES: Record<string, string> = {
  while_expression: "a loop",
  loop_expression: "a loop",
  macro_invocation: "a macro",
  float_literal: "a number with a fraction",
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
    case "boolean_literal":
      return { kind: "integer", line, value: node.text === "true" ? 1n : 0n, suffix: "" };
    case "self":
    case "identifier":
    case "scoped_identifier":
      return { kind: "path", line, path: pathOf(node) };
    case "parenthesized_expression":
      return readOr(childrenOf(node)[0], node);
    case "reference_expression":
      return node.text.startsWith("&mut") ? unsupported(node) : part("value");
    case "unary_expression":
      return readUnary(node);
    case "field_expression":
      return { kind: "field", line, value: part("value"), name: field(node, "field")?.text ?? "" };
    case "return_expression":
      return { kind: "return", line, value: readOr(childrenOf(node)[0], node) };
    case "if_expression":
      return readIf(node);
    case "match_expression":
      return { kind: "match", line, value: part("value"), arms: childrenOf(field(node, "body")).map(readArm) };
    case "for_expression":
      return {
        kind: "for",
        line,
        list: part("value"),
        each: { parameters: [namesIn(field(node, "pattern"))], body: part("body") },
      };
    case "closure_expression":
      return {
        kind: "closure",
        line,
        parameters: childrenOf(field(node, "parameters")).map(namesIn),
        body: part("body"),
      };
    case "let_declaration":
    case "const_item":
      return readLet(node);
    case "assignment_expression":
      return readAssignment(node, part("right"));
    case "compound_assignment_expr":
      return readAssignment(node, readOperator(node));
    case "macro_invocation":
      return readMacro(node);
    case "type_cast_expression":
      return { kind: "cast", line, value: part("value"), type: typeNameOf(field(node, "type")) };
    case "binary_expression":
      return readOperator(node);
    case "call_expression":
      return readCall(node);
    case "block":
      return readBlock(node);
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

/** The body itself is no level of nesting. */
export function readFunctionBody(node: Node): Expression {
  return readBlock(node);
}

function readOr(node: Node | null | undefined, parent: Node): Expression {
  return node ? readExpression(node) : unsupported(parent);
}

function unsupported(node: Node, what: string = CONSTRUCT_NAMES[node.type] ?? `\`${excerpt(node)}\``): Expression {
  return { kind: "unsupported", line: lineOf(node), reason: `cannot evaluate ${what}` };
}

function readOperator(node: Node): Expression {
  const sign = field(node, "operator");
  const operator = sign?.text.replace(/^([-+*/%])=$/, "$1") ?? "";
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

function readUnary(node: Node): Expression {
  const [line, value] = [lineOf(node), readOr(childrenOf(node)[0], node)];
  if (node.text.startsWith("-")) return unsupported(node);
  const no: Expression = { kind: "integer", line, value: 0n, suffix: "" };
  return node.text.startsWith("*") ? value : { kind: "operator", line, operator: "==", left: value, right: no };
}

/** `matches!(x, …)` is a question about `x`, like a call of one of its methods. */
function readMacro(node: Node): Expression {
  const [line, name] = [lineOf(node), /^matches!\s*\(\s*[&*]?(\w+)\s*,/.exec(node.text)?.[1]];
  if (!name) return unsupported(node);
  return { kind: "method", line, name: "matches", receiver: { kind: "path", line, path: [name] }, args: [] };
}

function readBlock(block: Node): Expression {
  // A `const` holds for its whole block, wherever it stands.
  const all = childrenOf(block).filter(({ type }) => type !== "empty_statement" && type !== "use_declaration");
  const ordered = [
    ...all.filter(({ type }) => type === "const_item"),
    ...all.filter(({ type }) => type !== "const_item"),
  ];
  const statements = ordered.map((each) =>
    readOr(each.type === "expression_statement" ? childrenOf(each)[0] : each, each),
  );
  const nothing: Expression = { kind: "block", line: lineOf(block), statements: [] };
  if (ordered.at(-1)?.text.endsWith(";")) statements.push(nothing);
  const [only, second] = statements;
  return only && !second && only.kind !== "let" ? only : { ...nothing, statements };
}

function readLet(node: Node): Expression {
  const name = field(node, "pattern") ?? field(node, "name");
  const value = field(node, "value");
  if (!name || !value || (name.type !== "identifier" && name.text !== "_")) return unsupported(node);
  return {
    kind: "let",
    line: lineOf(node),
    name: name.text,
    value: readExpression(value),
    type: typeNameOf(field(node, "type")),
  };
}

function readAssignment(node: Node, value: Expression): Expression {
  const [, name, part] = /^\*?(\w+)(?:\.(\w+))?$/.exec(field(node, "left")?.text ?? "") ?? [];
  return name ? { kind: "assign", line: lineOf(node), name, field: part, value } : unsupported(node);
}

function readIf(node: Node): Expression {
  const line = lineOf(node);
  const condition = field(node, "condition");
  const isLet = condition?.type === "let_condition";
  const otherwise = childrenOf(field(node, "alternative"))[0];
  const arms: Arm[] = [
    {
      matches: isLet ? undefined : [1n],
      names: isLet ? namesIn(field(condition, "pattern")) : [],
      body: readOr(field(node, "consequence"), node),
    },
    {
      matches: "any",
      names: [],
      body: otherwise ? readExpression(otherwise) : { kind: "block", line, statements: [] },
    },
  ];
  return { kind: "match", line, value: readOr(isLet ? field(condition, "value") : condition, node), arms };
}

function readArm(node: Node): Arm {
  const pattern = field(node, "pattern");
  const text =
    pattern?.text
      .replace(/\btrue\b/g, "1")
      .replace(/\bfalse\b/g, "0")
      .replace(/\s/g, "") ?? "";
  const numbers = /^\d[\d_]*(\|\d[\d_]*)*$/.test(text) ? text.split("|").map(integerValue) : undefined;
  return {
    matches: /^[a-z_]\w*$/.test(pattern?.text ?? "") && !numbers ? "any" : numbers,
    names: namesIn(pattern),
    body: readOr(field(node, "value"), node),
  };
}

/** The variables of a pattern: its lower-case names that are no part of a path, no field's label and no guard. */
function namesIn(pattern: Node | null): string[] {
  const text = (pattern?.type === "parameter" ? field(pattern, "pattern") : pattern)?.text.replace(/\bif\b[\s\S]*/, "");
  return [...(text?.match(/(?<!::)\b(?!(?:ref|mut|true|false)\b)[a-z_]\w*\b(?!\s*:)/g) ?? [])];
}
