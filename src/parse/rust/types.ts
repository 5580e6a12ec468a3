// Types and parameter lists in text that was scanned and not parsed.

import type { Path } from "./paths.ts";
import { closeOf } from "./scan.ts";
import { endOfGenerics } from "./tokens.ts";

export interface TypeParts {
  /** As an expression's path is written: `<A as b::C>::D` is `A as b::C`, `D`. A tuple is `()`, and a slice `[]`. */
  readonly path: Path;
  /** The generic arguments, or the members of a tuple. */
  readonly args: readonly string[];
}

export function readType(written: string): TypeParts {
  const text = written.replace(/^(?:\s|&|::|'\w+|mut\b)+/, "").trimEnd();
  if (text.startsWith("(")) return { path: ["()"], args: splitList(text.slice(1, -1)) };
  if (text.startsWith("[")) return { path: ["[]"], args: splitList(text.slice(1, -1), ";") };
  const start = endOfGenerics(text, 0);
  const qualified = start > 0 ? readQualified(text.slice(1, start - 1)) : undefined;
  const path = [...(qualified?.path ?? [])];
  let args = qualified?.args ?? [];
  for (let at = start; at < text.length; ) {
    const end = endOfGenerics(text, at);
    const name = end > at ? "" : (/^[\w$]+/.exec(text.slice(at))?.[0] ?? "");
    if (name) path.push(name);
    else if (end > at) args = splitList(text.slice(at + 1, end - 1)).filter((each) => !each.startsWith("'"));
    at = Math.max(end, at + (name.length || 1));
  }
  return { path, args };
}

/** For the `A as B` of `<A as B>::C`. */
function readQualified(text: string): TypeParts {
  const [type = "", trait] = splitList(text.replace(/\bas\b/g, "\0"), "\0").map((each) => each.replaceAll("\0", "as"));
  const { path, args } = readType(type);
  if (!trait) return { path, args };
  return { path: [...path.slice(0, -1), `${path.at(-1)} as ${readType(trait).path.join("::")}`], args };
}

/** Splits at each `separator` that is in no brackets of any kind. */
export function splitList(text: string, separator = ","): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    const sign = text.charAt(at);
    if (sign === separator) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
    at = "([{".includes(sign) ? closeOf(text, at) : Math.max(at + 1, endOfGenerics(text, at));
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** The `name: Type` entries of a parameter list, or of a struct's fields. */
export function readTypedNames(list: string): { name: string; type: string }[] {
  return splitList(list).flatMap((entry) => {
    const [, name, type] = /(\w+)\s*:(?!:)([\s\S]*)$/.exec(withoutAttributes(entry)) ?? [];
    return name && type ? { name, type: type.trim() } : [];
  });
}

/** Without the `#[…]` and the `pub` that it starts with. */
export function withoutAttributes(entry: string): string {
  let rest = entry.trimStart();
  while (rest.startsWith("#")) rest = rest.slice(closeOf(rest, 0)).trimStart();
  return rest.replace(/^pub\b\s*(\((crate|super|self|in\b[^)]*)\))?/, "").trimStart();
}

/** What follows the name of a `type`, a `struct`, an `enum`, a `trait` or a `fn`, cut after its `<…>`. */
export function afterName(text: string, name: string): { generics: string; rest: string } {
  const head = /\b(?:type|struct|enum|trait|fn)\s+(?:r#)?/.exec(text);
  const after = text.slice((head ? head.index + head[0].length : 0) + name.length).trimStart();
  const end = endOfGenerics(after, 0);
  return { generics: after.slice(0, end), rest: after.slice(end).trimStart() };
}
