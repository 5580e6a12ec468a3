// Cuts the code of one item into tokens, and tells those that name something. It needs no tree, and never fails.

import type { Path } from "./paths.ts";
import { closeOf } from "./scan.ts";

/** A string is a token that names nothing, in one standard spelling. */
export type Token =
  | string
  /** A `trait` is the `B` of `<A as B>`, which only says what is meant of `A`. */
  | { readonly kind: "path" | "trait"; readonly path: Path }
  | { readonly kind: "macro" | "method"; readonly name: string }
  /** What follows `Self::`, `T::` or `<A as B>::`. In the last form, `trait` is `B`. */
  | { readonly kind: "members"; readonly names: Path; readonly trait?: Path };

const TOKEN =
  /b?"(?:\\[\s\S]|[^"\\])*"|b?'(?:\\.[^'\n]{0,8}|[^\\'])'|'\w+|\d\w*|[$A-Za-z_]\w*(?:\s*::\s*[$A-Za-z_]\w*)*|::|\.\.|->|=>|\S/g;
const KEYWORD =
  /^(as|break|const|continue|dyn|else|enum|false|fn|for|if|impl|in|let|loop|match|move|mut|pub|ref|return|self|static|struct|true|type|unsafe|where|while|_)$/;
/** Up to the delimiter that opens something which computes nothing: a log line, a lint, or the text of a panic. */
const WITHOUT_EFFECT =
  /\b(?:(?:\w+::)*(?:trace|debug|info|warn|error|defensive|debug_assert\w*)!\s*\(|expect\s*\()|#\[(?!cfg)/g;

/**
 * `generics` are the type parameters in scope. They and the local variables are numbered, so that renaming one is no
 * change.
 */
export function tokensOf(code: string, generics: readonly string[] = []): Token[] {
  const words: readonly string[] = withoutInertParts(code).match(TOKEN) ?? [];
  const variables = new Map<string, string>();
  const tokens: Token[] = [];
  // A function's code is given from the `(` or `<` after its name.
  const endOfSignature = words[0] === "(" || words[0] === "<" ? words.indexOf("{") : 0;
  let trait: Path | undefined;
  for (const [index, word] of words.entries()) {
    const [previous = "", next = ""] = [words[index - 1], words[index + 1]];
    if (word === "::" || (word === "," && /^[)\]}>]$/.test(next))) continue;
    if (!/^[$A-Za-z_][\w\s:$]*$/.test(word) || KEYWORD.test(word)) {
      tokens.push(/^\d/.test(word) ? plainNumber(word) : word);
      continue;
    }
    const path = pathOf(word);
    const [first = "", ...rest] = path;
    if (previous === "as") trait = path;
    const isDeclared = declaresVariable(words, index, endOfSignature);
    if (isDeclared) variables.set(word, variables.get(word) ?? `%${variables.size}`);
    if (previous === ".") tokens.push(next === "(" || next === "::" ? { kind: "method", name: word } : word);
    else if (previous === "::" && words[index - 2] === ">") {
      tokens.push({ kind: "members", names: path, trait });
      trait = undefined;
    } else if (next === "!" && /^[([{]$/.test(words[index + 2] ?? ""))
      tokens.push({ kind: "macro", name: path.join("::") });
    else if (generics.includes(first) || first === "Self" || first === "Runtime") {
      tokens.push(generics.includes(first) ? `^${generics.indexOf(first)}` : "Self");
      if (rest.length > 0) tokens.push({ kind: "members", names: rest });
    } else if (next === ":" && !isDeclared) tokens.push(word);
    // In `<() as B>`, all the code is the trait's.
    else if (previous === "as" && words[index - 2] !== ")") tokens.push({ kind: "trait", path });
    else tokens.push(variables.get(word) ?? { kind: "path", path });
  }
  return tokens;
}

function pathOf(word: string): Path {
  const path = word.split(/\s*::\s*/).map((name) => (name === "$crate" ? "crate" : name));
  return path.slice(Math.max(0, path.indexOf("Runtime")));
}

function withoutInertParts(code: string): string {
  let kept = "";
  let from = 0;
  for (const { index, 0: opening } of code.matchAll(WITHOUT_EFFECT)) {
    if (index < from) continue;
    const isCall = opening.startsWith("expect");
    kept += code.slice(from, index) + (isCall ? "unwrap()" : "");
    from = closeOf(code, index + opening.length - 1);
    if (!isCall && code[from] === ";") from++;
  }
  return (kept + code.slice(from)).replace(/\buse\s[^;]{1,2000};/g, "");
}

/** `1_000u64` and `0x3e8` are both `1000`. */
function plainNumber(word: string): string {
  const digits = word.replaceAll("_", "").replace(/[ui](\d+|size)$/, "");
  return /^(\d{1,80}|0x[\da-f]{1,80})$/i.test(digits) ? BigInt(digits).toString() : word;
}

/** After `let`, or as a parameter. */
function declaresVariable(words: readonly string[], index: number, endOfSignature: number): boolean {
  if (!/^[a-z_]\w*$/.test(words[index] ?? "")) return false;
  if (words[index - 1] === "let" || (words[index - 1] === "mut" && words[index - 2] === "let")) return true;
  return index < endOfSignature && words[index + 1] === ":";
}

/** The offset after the `<…>` that opens at `open`, or `open` if none does. */
export function endOfGenerics(code: string, open: number): number {
  if (code[open] !== "<") return open;
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === "<") depth++;
    else if (code[at] === ">" && code[at - 1] !== "-" && --depth === 0) return at + 1;
  }
  return code.length;
}

/** The names of the parameters in the `<…>` with which `code` starts. */
export function genericsAt(code: string): string[] {
  let list = code.slice(1, Math.max(1, endOfGenerics(code, 0) - 1));
  for (let open = list.indexOf("<"); open >= 0; open = list.indexOf("<"))
    list = list.slice(0, open) + list.slice(endOfGenerics(list, open));
  return list.split(",").flatMap((parameter) => /^\s*(?:const\s+)?(\w+)/.exec(parameter)?.[1] ?? []);
}
