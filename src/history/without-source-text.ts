// A history holds thousands of parsed files, and needs of their text only what names a step's cause.

import type { FileHeader } from "../model/header.ts";
import type { WeightFile, WeightFunction } from "../model/weight-file.ts";

const STORAGE_MARK = "(r:";
const TIMING_MARK = "Minimum execution time";

/** A slice of a string keeps all of that string alive. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** The whole lines that hold `mark`, each with its line break. A regex would take several times as long. */
function linesWith(mark: string, text: string): string {
  let lines = "";
  for (let at = text.indexOf(mark); at >= 0; ) {
    const end = text.indexOf("\n", at) + 1 || text.length;
    lines += text.slice(text.lastIndexOf("\n", at) + 1, end);
    at = text.indexOf(mark, end);
  }
  return lines;
}

/** The file with no text but its functions' storage lists, and the timings that tell one run from another. */
export function withoutSourceText(file: WeightFile): WeightFile {
  if (file.status !== "parsed") return file.status === "skipped" ? { ...file, text: undefined } : file;
  let storageLists = "";
  const withOwnList = (own: WeightFunction): WeightFunction => {
    const commentsStart = storageLists.length;
    storageLists += linesWith(STORAGE_MARK, file.text.slice(own.commentsStart, own.commentsEnd));
    return {
      ...own,
      name: detached(own.name),
      owner: detached(own.owner),
      commentsStart,
      commentsEnd: storageLists.length,
    };
  };
  const functions = file.functions.map(withOwnList);
  const header: FileHeader | undefined = file.header && JSON.parse(JSON.stringify(file.header));
  const text = detached(`${storageLists}\n${linesWith(TIMING_MARK, file.text)}`);
  return { ...file, functions, header, text, fallbacks: undefined, frame: undefined };
}
