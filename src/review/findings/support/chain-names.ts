// One chain goes by many names: `alpha-dev`, `alpha_runtime.wasm`, `spec-alpha.json`, or its runtime's folder.

/** Words that tell how a chain was started or stored, and not which it is. */
const FILLER = new Set(
  "dev development local staging runtime chain spec chainspec raw plain json wasm compact compressed".split(" "),
);

function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).filter((word) => !FILLER.has(word));
}

/** The same text for all of one chain's usual names: its words without filler, in alphabetical order. */
export function chainNameOf(text = ""): string {
  return wordsOf(text).sort().join("-");
}

/** A chain's name, and that name with two words run together or cut to initials: `assethub-alpha`, `ah-alpha`. */
export function spellingsOf(text: string): Set<string> {
  const words = wordsOf(text);
  const shortened = words.slice(1).flatMap((second, at) => {
    const first = words[at] ?? "";
    return [first + second, first.charAt(0) + second.charAt(0)].map((word) => words.toSpliced(at, 2, word).join("-"));
  });
  return new Set([text, ...shortened].map(chainNameOf).filter(Boolean));
}

/** The share of their words that two names have in common. */
export function likeness(a: string, b: string): number {
  const words = [...a.split("-"), ...b.split("-")];
  const distinct = new Set(words).size;
  return (words.length - distinct) / distinct;
}
