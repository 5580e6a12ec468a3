// Where code names a weight function, as a refund or a hook does with `T::WeightInfo::put()`.

/** A pallet's `WeightInfo` by any of its usual names. */
const USUAL_NAMES = String.raw`WeightInfo\w{0,20}|\bWeights|(?<!Db)WeightOf|SubstrateWeight`;
const ALIAS = /\btype\s+(\w+)\s*(?:<[^>=;]{1,40}>)?\s*=\s*<\s*T\s+as\b[^;]{1,80}::\s*WeightInfo\s*;/g;
const MENTION = mentionOf([]);

export interface Mention {
  readonly name: string;
  readonly offset: number;
}

/** `code` is a whole file, which may give the type a name of its own. */
export function mentionsIn(code: string): Mention[] {
  const aliases = Array.from(code.matchAll(ALIAS), ([, name]) => String.raw`\b${name}`);
  const matches = code.matchAll(aliases.length > 0 ? mentionOf(aliases) : MENTION);
  return Array.from(matches, ({ 1: name = "", index }) => ({ name, offset: index }));
}

export function hasMention(text: string): boolean {
  return text.includes("Weight") && (text.search(MENTION) >= 0 || text.search(ALIAS) >= 0);
}

export function inBodyOf(item: { readonly open: number; readonly end: number }, all: readonly Mention[]): Mention[] {
  return all.filter(({ offset }) => offset >= item.open && offset < item.end);
}

/** The type may stand in `<…>` with its arguments. */
function mentionOf(aliases: readonly string[]): RegExp {
  const type = [USUAL_NAMES, ...aliases].join("|");
  return new RegExp(String.raw`(?:${type})(?:(?:::)?<[\w\s,]{1,40}>)?\s*>?\s*::\s*([a-z_]\w*)\s*\(`, "g");
}

/** A pallet's benchmarks name its functions too, and no chain runs them. */
export function isBenchmarkPath(path: string): boolean {
  return /(^|\/)benchmark(s|ing)?(\/|\.rs$)/.test(path);
}
