// A history holds thousands of parsed files, and needs of their text only what names a step's cause.

import type { FileHeader } from "../model/header.ts";
import type { WeightFile, WeightFunction } from "../model/weight-file.ts";

const STORAGE_LINE = /\/\/[^\n]*\(r:\d[^\n]*\n/g;
const TIMING = /Minimum execution time.*/g;

/** A slice of a string keeps all of that string alive. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** The file with no text but its functions' storage lists, and the timings that tell one run from another. */
export function withoutSourceText(file: WeightFile): WeightFile {
  if (file.status !== "parsed") return file.status === "skipped" ? { ...file, text: undefined } : file;
  const kept: string[] = [];
  let length = 0;
  const withOwnLines = (own: WeightFunction): WeightFunction => {
    const lines = file.text.slice(own.commentsStart, own.commentsEnd).match(STORAGE_LINE) ?? [];
    const commentsStart = length;
    for (const line of lines) {
      kept.push(line);
      length += line.length;
    }
    return { ...own, name: detached(own.name), owner: detached(own.owner), commentsStart, commentsEnd: length };
  };
  const functions = file.functions.map(withOwnLines);
  const header: FileHeader | undefined = file.header && JSON.parse(JSON.stringify(file.header));
  const text = [...kept, "\n", (file.text.match(TIMING) ?? []).join("\n")].join("");
  return { ...file, functions, header, text, fallbacks: undefined, frame: undefined };
}
