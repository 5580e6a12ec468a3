import type { Node } from "web-tree-sitter";
import { MAX_DEPTH } from "../../model/limits.ts";
import { groupDigits } from "../../model/number-text.ts";
import { type Built, builtAmong, decide, undecidedReason } from "./conditions.ts";
import { attributeOf, childrenOf, excerpt, field, lineOf, pathOf, typeNameOf } from "./nodes.ts";
import type { Arm, Closure, Expression } from "./outline.ts";
import { readImports } from "./paths.ts";
import { readPattern } from "./patterns.ts";
import { codeOf } from "./scan.ts";

const PATH_TYPES = new Set(["identifier", "scoped_identifier", "generic_function"]);

/** `total.saturating_accrue(x)` is `total = total.saturating_add(x)`. */
const IN_PLACE_METHODS: ReadonlyMap<string, string> = new Map([
  ["saturating_accrue", "saturating_add"],
  ["saturating_reduce", "saturating_sub"],
]);

const CONSTRUCT_NAMES: Record<string, string> = {
  while_expression: "a loop",
  loop_expression: "a loop",
  macro_invocation: "a macro",
  float_literal: "a number with a fraction",
  function_item: "a function inside another",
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
      return /^0[xob]_*$|^[\d_]+f\d+$/.test(digits)
        ? unsupported(node)
        : { kind: "integer", line, value: integerValue(digits), suffix };
    }
    case "boolean_literal":
      return truth(node.text === "true", line);
    case "self":
    case "identifier":
    case "scoped_identifier":
      return { kind: "path", line, path: pathOf(node) };
    case "parenthesized_expression":
      return readOr(childrenOf(node)[0], node);
    case "reference_expression":
      return /^&\s*mut\b/.test(node.text) ? unsupported(node) : part("value");
    case "unary_expression":
      return readUnary(node);
    case "field_expression":
      return { kind: "field", line, value: part("value"), name: field(node, "field")?.text ?? "" };
    case "return_expression":
      return { kind: "return", line, value: readOr(childrenOf(node)[0], node) };
    case "if_expression":
      return readIf(node);
    case "match_expression":
      return { kind: "match", line, value: part("value"), arms: childrenOf(field(node, "body")).flatMap(readArm) };
    case "for_expression":
      return {
        kind: "for",
        line,
        list: part("value"),
        each: { parameters: [readClosureParameter(field(node, "pattern"))], body: part("body") },
      };
    case "closure_expression":
      return {
        kind: "closure",
        line,
        parameters: closureParametersOf(node).map(readClosureParameter),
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
        value: readOr(
          entry.type === "shorthand_field_initializer" ? entry.firstNamedChild : field(entry, "value"),
          entry,
        ),
      }));
      return { kind: "struct", line, fields };
    }
    case "tuple_expression": {
      const fields = childrenOf(node).map((each, index) => ({ name: String(index), value: readExpression(each) }));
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

function readBuilt({ node, condition }: Built): Expression {
  if (condition) return undecided(condition, lineOf(node));
  return readOr(node.type === "expression_statement" ? childrenOf(node)[0] : node, node);
}

function undecided(condition: string, line: number): Expression {
  return { kind: "unsupported", line, reason: undecidedReason(condition) };
}

function truth(isTrue: boolean, line: number): Expression {
  return { kind: "integer", line, value: isTrue ? 1n : 0n, suffix: "bool" };
}

function unsupported(node: Node, what: string = CONSTRUCT_NAMES[node.type] ?? `\`${excerpt(node)}\``): Expression {
  return {
    kind: "unsupported",
    line: lineOf(node),
    reason: `cannot evaluate ${what}`,
    isMacro: node.type === "macro_invocation",
  };
}

function readOperator(node: Node): Expression {
  const sign = field(node, "operator");
  const operator = sign?.text.replace(/^([-+*/%])=$/, "$1") ?? "";
  const [left, right] = [readOr(field(node, "left"), node), readOr(field(node, "right"), node)];
  return { kind: "operator", line: lineOf(sign ?? node), operator, left, right };
}

function readCall(node: Node): Expression {
  const callee = field(node, "function");
  const args = builtAmong(childrenOf(field(node, "arguments"))).map(readBuilt);
  const target = callee?.type === "generic_function" ? field(callee, "function") : callee;
  if (target?.type === "field_expression") {
    // A chain starts many lines above the link that is at fault.
    const name = field(target, "field") ?? target;
    const [line, receiver] = [lineOf(name), readOr(field(target, "value"), node)];
    // Its message has no bearing on its value.
    if (name.text === "expect") return { kind: "method", line, name: "unwrap", receiver, args: [] };
    const plainName = IN_PLACE_METHODS.get(name.text);
    const [variable, more] = plainName && receiver.kind === "path" ? receiver.path : [];
    if (!plainName || !variable || more) return { kind: "method", line, name: name.text, receiver, args };
    return { kind: "assign", line, name: variable, value: { kind: "method", line, name: plainName, receiver, args } };
  }
  if (callee && PATH_TYPES.has(callee.type)) return { kind: "call", line: lineOf(node), path: pathOf(callee), args };
  return unsupported(node);
}

function readUnary(node: Node): Expression {
  const [line, value] = [lineOf(node), readOr(childrenOf(node)[0], node)];
  if (node.text.startsWith("-")) return unsupported(node);
  return node.text.startsWith("*") ? value : { kind: "not", line, value };
}

function readMacro(node: Node): Expression {
  const [line, code] = [lineOf(node), codeOf(node.text)];
  const tested = /^cfg![({[](.*).$/.exec(code.replace(/\s+/g, ""))?.[1];
  if (tested !== undefined) {
    const outcome = decide([`cfg(${tested})`]);
    return typeof outcome === "string" ? undecided(outcome, line) : truth(outcome, line);
  }
  // `matches!(x.part, …)` is a question about `x`, like a call of one of its methods.
  const name = /^matches!\s*\(\s*[&*]?(\w+)(?:\.\w+)*\s*,/.exec(code)?.[1];
  if (!name) return unsupported(node);
  return { kind: "method", line, name: "matches!", receiver: { kind: "path", line, path: [name] }, args: [] };
}

function readBlock(block: Node): Expression {
  const all = builtAmong(childrenOf(block)).filter(({ node }) => node.type !== "empty_statement");
  // An item or an import holds for its whole block, wherever it stands.
  const isImport = ({ node, condition }: Built): boolean => node.type === "use_declaration" && !condition;
  const isItem = ({ node }: Built): boolean => /_item$|^macro_definition$|^use_declaration$/.test(node.type);
  const imports = all.filter(isImport).flatMap(({ node }) => readImports(codeOf(node.text)));
  const items = all.filter((each) => isItem(each) && !isImport(each));
  const steps = all.filter((each) => !isItem(each));
  const statements = [...items.map(readItemOfBlock), ...steps.map(readBuilt)];
  const nothing: Expression = { kind: "block", line: lineOf(block), statements: [] };
  if (steps.at(-1)?.node.text.endsWith(";")) statements.push(nothing);
  if (imports.length > 0) return { ...nothing, statements, imports };
  const [only, second] = statements;
  return only && !second && !only.kind.startsWith("let") ? only : { ...nothing, statements };
}

/** Constants are evaluated in their order, so one that names a later one would get a namesake from outside. */
function readItemOfBlock(item: Built, index: number, items: readonly Built[]): Expression {
  const words = new Set(field(item.node, "value")?.text.match(/\w+/g));
  const later = items.slice(index).find(({ node }) => words.has(field(node, "name")?.text ?? ""));
  return later ? unsupported(item.node, "a constant that names a later one of its block") : readBuilt(item);
}

function readLet(node: Node): Expression {
  const name = field(node, "pattern") ?? field(node, "name");
  const value = field(node, "value");
  const names = /^\((\w+(?:,\w+)+),?\)$/.exec(name?.text.replace(/\bmut\s|\s/g, "") ?? "")?.[1]?.split(",");
  if (names && value) return { kind: "let-tuple", line: lineOf(node), names, value: readExpression(value) };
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
      ...readPattern(isLet ? codeOf(field(condition, "pattern")?.text ?? "") : "true"),
      body: readOr(field(node, "consequence"), node),
    },
    { ...readPattern("_"), body: otherwise ? readExpression(otherwise) : { kind: "block", line, statements: [] } },
  ];
  return { kind: "match", line, value: readOr(isLet ? field(condition, "value") : condition, node), arms };
}

/** Nothing if the chain's build lacks the arm. */
function readArm(node: Node): Arm[] {
  const isBuilt = decide(childrenOf(node).flatMap((each) => (each.type === "attribute_item" ? attributeOf(each) : [])));
  if (!isBuilt) return [];
  const pattern = field(node, "pattern");
  const written = pattern && field(pattern, "condition");
  const guard = isBuilt === true ? written && readExpression(written) : undecided(isBuilt, lineOf(node));
  const tested = codeOf(pattern?.text ?? "").replace(/\bif\b[\s\S]*/, "");
  return [{ ...readPattern(tested), guard: guard ?? undefined, body: readOr(field(node, "value"), node) }];
}

/** The grammar gives the pattern `_` no name, so the named children would lack it. */
function closureParametersOf(closure: Node): Node[] {
  const children = field(closure, "parameters")?.children ?? [];
  return children.filter((child): child is Node => child !== null && !/^[|,]$|comment$/.test(child.type));
}

function readClosureParameter(node: Node | null): Closure["parameters"][number] {
  const isTyped = node?.type === "parameter";
  const pattern = isTyped ? field(node, "pattern") : node;
  return { ...readPattern(codeOf(pattern?.text ?? "")), type: isTyped ? typeNameOf(field(node, "type")) : "" };
}
