import type { Node } from "web-tree-sitter";
import { builtAmong, undecidedReason } from "./conditions.ts";
import { SYNTAX_ERROR } from "./damage.ts";
import { readExpression, readFunctionBody } from "./expressions.ts";
import type { WithTree } from "./grammar.ts";
import { childrenOf, field, findOutsideTests, firstErrorLine, lineOf, typeNameOf } from "./nodes.ts";
import type { Expression, Gap, Item, Outline, Parameter, Scope } from "./outline.ts";

const TOP: Scope = { module: "", owner: "", trait: "", container: "module" };
const OTHER_TYPE_AS_WEIGHT = /^[ \t]{0,40}(?:pub )?use [\w\s:{},*]{0,2000}?\b(?!\w*Weight\b)(\w+) as Weight\b/m;

export interface PlainOutline extends Outline {
  readonly hasSyntaxError: boolean;
}

/** Lists the functions and constants of a whole file, leaving out what the chain's build lacks. */
export function readItems(text: string, withTree: WithTree): PlainOutline {
  // The grammar takes a leading `#![...]` for a shebang, and drops the rest of its line.
  return withTree(withoutWeightAliases(text).replaceAll("#![", "# !["), (root) => {
    const outline: Outline = { functions: [], constants: [], gaps: [] };
    collect(root, TOP, outline, withTree);
    if (root.hasError) outline.gaps.push({ line: firstErrorLine(root), reason: SYNTAX_ERROR });
    outline.gaps.push(...otherTypeAsWeight(text));
    const imports = mayImportOwnName(text, outline) ? innerImports(root) : new Set<string>();
    const functions = outline.functions.map((item) => unlessImported(unlessOptional(item, outline.functions), imports));
    const constants = outline.constants.map((item) => unlessImported(unlessOptional(item, outline.constants), imports));
    return { functions, constants, gaps: outline.gaps, hasSyntaxError: root.hasError };
  });
}

/** Writes `Weight` for each other name that the file gives it. */
function withoutWeightAliases(text: string): string {
  const aliases = [
    ...text.matchAll(/[{,:]\s{0,80}Weight as (\w*Weight)\s*[,;}]|\btype (\w*Weight) = (?:\w+::)*Weight;/g),
  ];
  const names = aliases.map(([, imported, declared]) => imported ?? declared);
  return names.length > 0 ? text.replace(new RegExp(`\\b(${names.join("|")})\\b`, "g"), "Weight") : text;
}

/** All formulas are read as if `Weight` were Substrate's. */
function otherTypeAsWeight(text: string): Gap[] {
  const found = text.includes(" as Weight") ? OTHER_TYPE_AS_WEIGHT.exec(text) : null;
  if (!found) return [];
  const line = text.slice(0, found.index).split("\n").length;
  return [{ line, reason: `\`Weight\` stands for \`${found[1]}\` here, whose arithmetic is not known` }];
}

/** Searching the tree for imports is slow, and most files have none that could matter. */
function mayImportOwnName(text: string, { functions, constants }: Outline): boolean {
  const shadowable = [...functions, ...constants].filter(({ scope }) => scope.container === "module");
  const imports = shadowable.length > 0 ? (text.match(/\buse\b(?!\s+(?:super|self)::)[^;]*/g) ?? []).join() : "";
  return imports !== "" && shadowable.some(({ name }) => imports.includes(name));
}

/** A `use` in a function or an inner module can shadow an item of the file with one from elsewhere. */
function innerImports(root: Node): Set<string> {
  const inner = findOutsideTests(root, "use_declaration").filter(
    (node) => node.parent?.type !== "source_file" && !/use\s+(super|self)::/.test(node.text),
  );
  return new Set(inner.flatMap((node) => node.text.match(/\w+(?=\s*[,;}])/g) ?? []));
}

function unlessImported<T extends Item>(item: T, imports: ReadonlySet<string>): T {
  if (item.scope.container !== "module" || !imports.has(item.name)) return item;
  return {
    ...item,
    body: { kind: "unsupported", line: item.line, reason: `\`${item.name}\` is both defined here and imported` },
  };
}

/** Where a feature may leave an item out, its trait's default would take its place. */
function unlessOptional<T extends Item>(item: T, all: readonly T[]): T {
  const { name, scope, line } = item;
  const { condition } = scope;
  if (!condition || scope.container !== "impl") return item;
  const isDefault = (other: T): boolean =>
    other.name === name && other.scope.container === "trait" && other.scope.trait === scope.trait;
  const mayGiveWay = all.some((other) => isDefault(other) && other.scope.condition !== condition);
  return mayGiveWay ? { ...item, body: { kind: "unsupported", line, reason: undecidedReason(condition) } } : item;
}

function collect(parent: Node | null, scope: Scope, outline: Outline, withTree: WithTree): void {
  for (const { node, isConditional, condition = scope.condition } of builtAmong(childrenOf(parent)))
    collectItem(
      node,
      isConditional || condition ? { ...scope, isConditional: true, condition } : scope,
      outline,
      withTree,
    );
}

function collectItem(node: Node, scope: Scope, outline: Outline, withTree: WithTree): void {
  const descend = (inner: Partial<Scope>): void =>
    collect(field(node, "body"), { ...scope, ...inner }, outline, withTree);
  const nameAt = (name: string): string => typeNameOf(field(node, name));
  switch (node.type) {
    case "mod_item":
      descend({ module: `${scope.module}::${nameAt("name")}` });
      break;
    case "impl_item":
      descend({ container: "impl", owner: nameAt("type"), trait: nameAt("trait") });
      break;
    case "trait_item":
      descend({ container: "trait", owner: nameAt("name"), trait: nameAt("name") });
      break;
    case "function_item": {
      const item = readItem(node, scope, "return_type", "body", readFunctionBody);
      const parameters = builtAmong(childrenOf(field(node, "parameters"))).map((each) => readParameter(each.node));
      if (item) outline.functions.push({ ...item, parameters });
      break;
    }
    case "const_item":
    case "static_item": {
      const item = readItem(node, scope, "type", "value", readExpression);
      if (item) outline.constants.push({ ...item, isParameterType: false });
      break;
    }
    case "expression_statement":
      collect(node, scope, outline, withTree);
      break;
    case "macro_invocation":
    case "macro_definition":
      collectMacro(node, scope, outline, withTree);
      break;
  }
}

function readItem(
  node: Node,
  scope: Scope,
  typeField: string,
  bodyField: string,
  readBody: (body: Node) => Expression,
): Item | undefined {
  const body = field(node, bodyField);
  if (!body) return undefined;
  return {
    name: typeNameOf(field(node, "name")),
    scope,
    line: lineOf(node),
    lastLine: node.endPosition.row + 1,
    type: typeNameOf(field(node, typeField)),
    body: node.hasError ? syntaxError(firstErrorLine(node)) : readBody(body),
  };
}

function syntaxError(line: number): Expression {
  return { kind: "unsupported", line, reason: SYNTAX_ERROR };
}

function readParameter(node: Node): Parameter {
  if (node.type !== "parameter") return { name: "self", type: "Self" };
  const type = field(node, "type");
  const bound = /Bounded\w+<.*,(?:\w+::)*(\w+(?:<\w+>)?),?>$/.exec(type?.text.replace(/\s+/g, "") ?? "")?.[1];
  return { name: field(node, "pattern")?.text ?? "_", type: typeNameOf(type), bound };
}

function collectMacro(node: Node, scope: Scope, outline: Outline, withTree: WithTree): void {
  const name = typeNameOf(field(node, "macro") ?? field(node, "name"));
  const tokens = childrenOf(node).at(-1);
  if (name !== "parameter_types" || !tokens) {
    const isUnlikely = scope.container === "module" && !/->\s*[\w:]*Weight\b/.test(node.text);
    outline.gaps.push({
      line: lineOf(node),
      reason: `the macro \`${name}!\` may define weights, and is not expanded`,
      isUnlikely,
    });
    return;
  }
  // The macro's entries are constants in all but their keyword. The padding keeps their line numbers.
  const entries = tokens.text
    .slice(1, -1)
    .replace(
      /(^|;)(\s*(?:pub(?:\([^)]*\))?\s+)?)(?:const\s+|storage\s+|static\s+)?(?=\w+\s*:(?!:)[^=;,]*=)/gm,
      "$1$2const ",
    );
  const inner = readItems("\n".repeat(tokens.startPosition.row) + entries, withTree);
  outline.constants.push(...inner.constants.map((item) => ({ ...item, scope, isParameterType: true })));
  outline.gaps.push(...inner.gaps);
}
