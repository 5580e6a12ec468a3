// Cuts Rust into its items by their delimiters, without a tree. This is some fifty times quicker than parsing, and
// never fails: what it does not understand is an item of the kind `other`.

export type ItemKind =
  "use" | "mod" | "impl" | "trait" | "fn" | "const" | "type" | "struct" | "macro" | "macro_rules" | "other";

/** Offsets are into the code that was scanned. */
export interface Scanned {
  readonly kind: ItemKind;
  /** For a macro call, the macro's path. Empty for `use` and `impl`. */
  readonly name: string;
  /** Without white space. */
  readonly attributes: readonly string[];
  /** After the attributes. */
  readonly start: number;
  /** Of the delimiter that opens its body, or -1. */
  readonly open: number;
  readonly end: number;
}

const LEXEME = /\/\/.*|\/\*|\bb?r(#*)"|"|'(?:\\.[^'\n]{0,8}|[^\\'])'/g;
const STRING_REST = /\\[\s\S]|"/g;
const BLOCK_EDGE = /\/\*|\*\//g;

/** Without comments, and with no delimiter left inside a literal. Every line keeps its number. */
export function codeOf(text: string): string {
  let code = "";
  let from = 0;
  LEXEME.lastIndex = 0;
  for (let match = LEXEME.exec(text); match; match = LEXEME.exec(text)) {
    const opening = match[0];
    const hashes = match[1];
    code += text.slice(from, match.index);
    from = LEXEME.lastIndex;
    if (opening.startsWith("//")) continue;
    if (opening === "/*") from = endOfBlockComment(text, from);
    else if (hashes !== undefined) from = text.indexOf(`"${hashes}`, from) + 1 + hashes.length;
    else if (opening === '"') from = endOfString(text, from);
    if (from < LEXEME.lastIndex) from = text.length;
    const lexeme = text.slice(match.index, from);
    code += opening === "/*" ? ` ${lexeme.replace(/[^\n]+/g, "")}` : lexeme.replace(/[{}()[\];,]/g, "_");
    LEXEME.lastIndex = from;
  }
  return code + text.slice(from);
}

function endOfString(text: string, from: number): number {
  STRING_REST.lastIndex = from;
  for (let match = STRING_REST.exec(text); match; match = STRING_REST.exec(text))
    if (match[0] === '"') return STRING_REST.lastIndex;
  return text.length;
}

function endOfBlockComment(text: string, from: number): number {
  BLOCK_EDGE.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const edge = BLOCK_EDGE.exec(text);
    if (!edge) return text.length;
    depth += edge[0] === "/*" ? 1 : -1;
  }
  return BLOCK_EDGE.lastIndex;
}

const GAP = /[\s;]*/y;
const ATTRIBUTE = /#\s*(?:(!)\s*)?\[/y;
const HEAD =
  /(?:pub\b\s*(?:\([^)]{0,80}\)\s*)?)?(?:(?:default|unsafe|async|extern(?:\s+"\w*")?|const(?=\s+(?:fn|unsafe)\b))\s+)*(?:(use|mod|impl|trait|fn|const|static|storage|type|struct|enum|crate|macro_rules!)(?!\w|::)\s*(?:r#)?(\w*)|((?:[\w$]*::)*\w+)\s*!|(\w+)\s*:(?!:))?/y;
/** Each is copied to every item after it, so any further ones are joined into one that means the same. */
const MOST_INNER_ATTRIBUTES = 32;
const DELIMITER = /[{}()[\];]/g;
const KINDS: Readonly<Record<string, ItemKind>> = {
  static: "const",
  storage: "const",
  enum: "struct",
  crate: "use",
  "macro_rules!": "macro_rules",
};

function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(code);
}

/** The offset after the delimiter that closes the one at `open`. */
export function closeOf(code: string, open: number): number {
  let depth = 0;
  for (DELIMITER.lastIndex = open; DELIMITER.test(code); ) {
    const found = code[DELIMITER.lastIndex - 1];
    if (found === "{" || found === "(" || found === "[") depth++;
    else if (found !== ";" && --depth <= 0) return DELIMITER.lastIndex;
  }
  return code.length;
}

/** The items in the body of `parent`, or at the top, up to `most`. An inner attribute counts for every item after it. */
export function scan(code: string, parent?: Pick<Scanned, "open" | "end">, most = Number.POSITIVE_INFINITY): Scanned[] {
  const limit = parent ? parent.end - 1 : code.length;
  const items: Scanned[] = [];
  const inner: string[] = [];
  let outer: string[] = [];
  for (let at = parent ? parent.open + 1 : 0; ; ) {
    GAP.lastIndex = at;
    if (GAP.test(code)) at = GAP.lastIndex;
    if (at >= limit || items.length >= most) return items;
    const attribute = code[at] === "#" && matchAt(ATTRIBUTE, code, at);
    if (attribute) {
      const open = at + attribute[0].length - 1;
      at = closeOf(code, open);
      const text = code.slice(open + 1, at - 1).replace(/\s+/g, "");
      if (!attribute[1]) outer.push(text);
      else if (inner.length < MOST_INNER_ATTRIBUTES) inner.push(text);
      else inner.push(`cfg_attr(true,${inner.pop()},${text})`);
      continue;
    }
    const item = itemAt(code, at, limit, inner.length > 0 ? inner.concat(outer) : outer);
    items.push(item);
    outer = [];
    at = item.end;
  }
}

function itemAt(code: string, start: number, limit: number, attributes: readonly string[]): Scanned {
  const { 1: keyword, 2: own, 3: macro, 4: entry } = matchAt(HEAD, code, start) ?? [];
  // The entries of `parameter_types!` are constants in all but their keyword.
  const kind = keyword ? (KINDS[keyword] ?? (keyword as ItemKind)) : macro ? "macro" : entry ? "const" : "other";
  const name = kind === "use" || kind === "impl" ? "" : (own ?? macro ?? entry ?? "");
  const openers = kind.startsWith("macro") ? "{([" : kind === "use" || kind === "const" || kind === "type" ? "" : "{";
  for (let at = start; ; ) {
    DELIMITER.lastIndex = at;
    const found = DELIMITER.test(code) ? DELIMITER.lastIndex - 1 : limit;
    if (found >= limit) return { kind, name, attributes, start, open: -1, end: limit };
    const delimiter = code.charAt(found);
    if (!"{([".includes(delimiter)) return { kind, name, attributes, start, open: -1, end: found + 1 };
    at = Math.min(limit, closeOf(code, found));
    if (openers.includes(delimiter)) return { kind, name, attributes, start, open: found, end: at };
  }
}

/** Gives the line of an offset into `code`. */
export function createLineFinder(code: string): (offset: number) => number {
  const starts = [0];
  for (let end = code.indexOf("\n"); end >= 0; end = code.indexOf("\n", end + 1)) starts.push(end + 1);
  return (offset) => {
    let [line, beyond] = [1, starts.length + 1];
    while (beyond - line > 1) {
      const middle = (line + beyond) >> 1;
      if ((starts[middle - 1] ?? 0) <= offset) line = middle;
      else beyond = middle;
    }
    return line;
  };
}

/** Equal for code that differs only in layout. */
export function withoutLayout(code: string): string {
  // White space counts only between two words, and a trailing comma not at all.
  return code.replace(/\s+/g, " ").replace(/ \B|\B |,(?= ?[)\]}>])/g, "");
}
