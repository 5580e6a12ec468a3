// Where code names a weight function, as a refund or a hook does with `T::WeightInfo::put()`.

/** The type is a pallet's `WeightInfo` by any of its usual names, and may stand in `<…>` with its arguments. */
const MENTION =
  /(?:WeightInfo\w{0,20}|\bWeights|(?<!Db)WeightOf|SubstrateWeight)(?:(?:::)?<[\w\s,]{1,40}>)?\s*>?\s*::\s*([a-z_]\w*)\s*\(/g;

export interface Mention {
  readonly name: string;
  readonly offset: number;
}

export function hasMention(text: string): boolean {
  return text.search(MENTION) >= 0;
}

/** Those between two offsets into `code`. */
export function mentionsIn(code: string, from = 0, to = code.length): Mention[] {
  const matches = code.slice(from, to).matchAll(MENTION);
  return Array.from(matches, ({ 1: name = "", index }) => ({ name, offset: from + index }));
}

/** A pallet's benchmarks name its functions too, and no chain runs them. */
export function isBenchmarkPath(path: string): boolean {
  return /(^|\/)benchmark(s|ing)?(\/|\.rs$)/.test(path);
}
