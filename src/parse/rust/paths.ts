// Paths in text that was scanned and not parsed.

import { withoutLayout } from "./scan.ts";

export type Path = readonly string[];

export interface Import {
  /** `*` for a glob. */
  readonly name: string;
  readonly path: Path;
}

/** `code` is a `use` or an `extern crate`. */
export function readImports(code: string): Import[] {
  const imports: Import[] = [];
  const prefixes: Path[] = [[]];
  let path: string[] = [];
  let alias: string | undefined;
  let isAlias = false;
  for (const token of code.replace(/^[\s\S]*?\b(use|crate(?=\s))\b/, "").match(/(?:r#)?[\w$]+|[{},*;]/g) ?? []) {
    if (token === "as") isAlias = true;
    else if (token === "{") prefixes.push([...(prefixes.at(-1) ?? []), ...path.splice(0)]);
    else if (!"},;".includes(token)) {
      if (isAlias) alias = token;
      else path.push(token.replace("r#", ""));
    } else {
      const whole = [...(prefixes.at(-1) ?? []), ...path].filter((name, index) => name !== "self" || index === 0);
      const name = alias ?? whole.at(-1);
      if (path.length > 0 && name) imports.push({ name, path: name === "*" ? whole.slice(0, -1) : whole });
      if (token === "}") prefixes.pop();
      [path, alias, isAlias] = [[], undefined, false];
    }
  }
  return imports;
}

/** Every path in a type or an expression, in order. Generic arguments are paths of their own. */
export function pathsIn(code: string): Path[] {
  return Array.from(code.matchAll(/[$A-Za-z_]\w*(?:\s*::\s*[$A-Za-z_]\w*)*/g), ([text]) => text.split(/\s*::\s*/));
}

/** The trait, with its generic arguments, and the type's name in the head of an `impl`. */
export function readImplHead(head: string): { trait?: Path; argument: string; type: string } {
  let text = withoutLayout(head)
    .replace(/^.*?\bimpl\b/, "")
    .replace(/\bwhere\b.*/, "");
  if (text.startsWith("<")) {
    let [end, depth] = [1, 1];
    for (; depth > 0 && end < text.length; end++) depth += Number(text[end] === "<") - Number(text[end] === ">");
    text = text.slice(end);
  }
  const [first = "", second] = text.split(/\bfor\b/);
  const type = (second ?? first).trim();
  return {
    trait: second === undefined ? undefined : pathsIn(first)[0],
    argument: second === undefined ? "" : (pathsIn(first)[1]?.at(-1) ?? ""),
    type: type.startsWith("()") ? "()" : (pathsIn(type)[0]?.at(-1) ?? ""),
  };
}

/** What stands after the `=` of a type alias. */
export function aliasedType(code: string): string {
  return withoutLayout(code.slice(code.indexOf("=") + 1)).replace(/;$/, "");
}
