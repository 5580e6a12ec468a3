// Where the keys of a valid TOML text stand. The TOML parser keeps no positions.

const LONG_STRING = /#.*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'/g;
const NAME = /^\s*(\[{0,2})\s*(?:"([^"]*)"|'([^']*)'|([\w-]+))\s*[=.\]]/;

/** Takes a path such as `budget, 0, time`. For what an inline table holds, it gives the line of the table's key. */
export type LineOf = (...path: readonly (string | number)[]) => number;

export function locateKeys(text: string): LineOf {
  const lines = new Map<string, number>();
  const counts = new Map<string, number>();
  let table: (string | number)[] = [];
  const bare = text.replace(LONG_STRING, (match) => (match.includes("\n") ? match.replace(/[^\n]/g, "") : match));
  for (const [index, line] of bare.split("\n").entries()) {
    const [, brackets, ...spellings] = NAME.exec(line) ?? [];
    const name = spellings.find((each) => each !== undefined);
    if (name === undefined) continue;
    if (brackets) {
      counts.set(name, (counts.get(name) ?? -1) + 1);
      table = [name, counts.get(name) ?? 0];
    }
    for (const path of brackets ? [[name], table] : [[...table, name]])
      if (!lines.has(path.join())) lines.set(path.join(), index + 1);
  }
  const lineOf: LineOf = (...path) =>
    path.length === 0 ? 1 : (lines.get(path.join()) ?? lineOf(...path.slice(0, -1)));
  return lineOf;
}
