// The attributes that say which weight a call is charged, such as `#[pallet::weight(T::WeightInfo::put())]`.

import { groupBy } from "../../model/group-by.ts";
import { type Passage, passageOf } from "../../model/passage.ts";
import { marksTest } from "../rust/cfg.ts";
import { closeOf, codeOf, createLineFinder, scan, withoutLayout } from "../rust/scan.ts";

export interface Annotation extends Passage {
  /** The function that it stands on, or `call` for the default of all calls. */
  readonly name: string;
  /** Equal for two spellings of one weight. Empty for a call that takes the default. */
  readonly code: string;
}

const MARK = /#\s*\[\s*(?:pallet\s*::\s*(?:weight\w*|call\w*)\b|weight\s*=)/g;
const FUNCTION = /\bfn\s+(\w+)/g;

export function readAnnotations(path: string, text: string): Annotation[] {
  if (text.search(MARK) < 0) return [];
  const code = codeOf(text);
  const tests = scan(code).filter(({ attributes }) => attributes.some(marksTest));
  const [lines, lineAt] = [text.split("\n"), createLineFinder(code)];
  const marks = [...code.matchAll(MARK)].flatMap(({ index }) => {
    if (tests.some(({ start, end }) => index >= start && index < end)) return [];
    const end = closeOf(code, code.indexOf("[", index));
    const written = withoutLayout(code.slice(index, end)).replace(/<T as (?:pallet::|crate::)?Config(?:<I>)?>/g, "T");
    FUNCTION.lastIndex = end;
    const isOnImpl = /^#\[pallet::call\b/.test(written);
    const target = isOnImpl ? undefined : FUNCTION.exec(code);
    const own = written.includes("weight")
      ? written.replace(/^#\[(?:pallet::weight\((.*)\)|weight=(.*))\]$/s, "$1$2")
      : "";
    return [
      {
        at: target?.index ?? index,
        name: target?.[1] ?? "call",
        code: own,
        line: lineAt(index),
        lastLine: lineAt(end),
      },
    ];
  });
  return [...groupBy(marks, ({ at }) => at).values()].flatMap((own) => {
    const [first, last] = [own[0], own.at(-1)];
    if (!first || !last) return [];
    return {
      ...passageOf(path, lines, first.line, last.lastLine),
      name: first.name,
      code: own.map((each) => each.code).join(""),
    };
  });
}
