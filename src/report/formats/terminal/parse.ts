// What `parse` read, on one page of a terminal.

import { plural } from "../../../model/number-text.ts";
import { fixed, type Page, sentenceList, writePage } from "./page.ts";
import { paragraph } from "./text.ts";

const LISTED_FILES = 10;

export interface Parsed {
  readonly total: string;
  readonly problems: readonly string[];
  /** A line for each file. */
  readonly skipped: readonly string[];
  readonly read: readonly string[];
}

export function toParseAnswer({ total, problems, skipped, read }: Parsed, page: Page): string {
  return writePage(
    [
      fixed(paragraph(total, page, "bold")),
      sentenceList({ heading: plural(problems.length, "problem"), style: "red" }, problems, page),
      sentenceList({ heading: `${plural(skipped.length, "file")} skipped`, most: LISTED_FILES }, skipped, page),
      sentenceList({ heading: `${plural(read.length, "file")} read`, most: LISTED_FILES }, read, page),
    ],
    page,
  );
}
