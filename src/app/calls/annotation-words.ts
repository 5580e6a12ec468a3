// An annotation's text, cut into lines and words, with the source that each name stands for.

import type { Call } from "../../model/call.ts";
import type { SourceItem } from "../../model/source-item.ts";

export interface Word {
  /** Where it starts in its line. */
  readonly column: number;
  readonly text: string;
  readonly source?: SourceItem;
}

export interface AnnotationLine {
  readonly number: number;
  readonly text: string;
  readonly words: readonly Word[];
}

export function annotationLines(call: Call): AnnotationLine[] {
  const { line, text: whole } = call.annotation;
  const indent = /^[ \t]*/.exec(whole)?.[0] ?? "";
  return whole.split(/\r?\n/).map((written, index) => {
    const text = written.startsWith(indent) ? written.slice(indent.length) : written;
    const words = Array.from(text.matchAll(/\/\/.*|\w+|[^\w/]+|\//g), ({ 0: word, index: column }) => {
      const [before, after] = [text.slice(0, column), text.slice(column + word.length)];
      // A method, a parameter and the attribute's own name may each be spelled like a source.
      const isOther = /(\.|#\[pallet::)$/.test(before) || (call.parameters.includes(word) && !after.startsWith("("));
      return { column, text: word, source: isOther ? undefined : sourceNamed(word, call) };
    });
    return { number: line + index, text, words };
  });
}

/** Of a setting and a constant with one name, the setting was followed first. Two functions cannot be told apart. */
function sourceNamed(name: string, { functions, sources }: Call): SourceItem | undefined {
  const named = sources.filter((source) => source.name === name);
  const [charged, another] = functions.filter((each) => each.name === name);
  if (another) return undefined;
  return named.find(({ file }) => file === charged?.file) ?? named[0];
}

export function hasSameAnnotation(old: Call, next: Call): boolean {
  const [before, after] = [old, next].map(({ annotation }) => annotation.text.replace(/\s/g, ""));
  return before === after;
}
