// Paths in text that was scanned and not parsed.

import { MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { withoutLayout } from "./scan.ts";

export type Path = readonly string[];

export interface Import {
  /** `*` for a glob. */
  readonly name: string;
  readonly path: Path;
}

/** `code` is a `use` or an `extern crate`. A path that is too long to be followed keeps only enough names to show that. */
export function readImports(code: string): Import[] {
  const imports: Import[] = [];
  /** The path that leads to each `{` that is open. */
  const prefixes: Path[] = [[]];
  let names: string[] = [];
  let alias: string | undefined;
  let isAlias = false;
  const wholePath = (): string[] => {
    const path = (prefixes[prefixes.length - 1] ?? []).concat(names);
    // One name more than the limit remains even after a `*` or a `self` is taken off.
    return path.length > MAX_SOURCE_NESTING + 2 ? path.slice(-MAX_SOURCE_NESTING - 2) : path;
  };
  for (const token of code.replace(/^[\s\S]*?\b(use|crate(?=\s))\b/, "").match(/(?:r#)?[\w$]+|[{},*;]/g) ?? []) {
    if (token === "as") isAlias = true;
    else if (token === "{") {
      prefixes.push(wholePath());
      names = [];
    } else if (token === "," || token === "}" || token === ";") {
      if (names.length > 0) imports.push(importOf(wholePath(), alias));
      if (token === "}") prefixes.pop();
      names = [];
      alias = undefined;
      isAlias = false;
    } else if (isAlias) alias = token;
    else names.push(token.startsWith("r#") ? token.slice(2) : token);
  }
  return imports;
}

function importOf(written: Path, alias: string | undefined): Import {
  // `use a::{self}` imports `a`.
  const path = written.length > 1 && written.at(-1) === "self" ? written.slice(0, -1) : written;
  const name = alias ?? path[path.length - 1] ?? "";
  return { name, path: name === "*" ? path.slice(0, -1) : path };
}

/** Every path in a type or an expression, in order. Generic arguments are paths of their own. */
export function pathsIn(code: string): Path[] {
  const written = code.match(/[$A-Za-z_]\w*(?:\s*::\s*[$A-Za-z_]\w*)*/g) ?? [];
  return written.map((path) => (path.includes(":") ? path.replace(/\s+/g, "").split("::") : [path]));
}

/** The trait, with its generic arguments, and the type's name in the head of an `impl`. */
export function readImplHead(head: string): { trait?: Path; argument: string; type: string; typePath?: Path } {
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
    typePath: pathsIn(type)[0],
  };
}

/** What stands after the `=` of a type alias. */
export function aliasedType(code: string): string {
  return withoutLayout(code.slice(code.indexOf("=") + 1)).replace(/;$/, "");
}
