import type { RowSide } from "../../compare/types.ts";
import type { Side } from "../../model/revision.ts";
import type { BenchmarkNotes } from "../../model/weight-file.ts";
import { readNotes } from "../../parse/substrate/comments.ts";

/** One side of an open row, with its source and what its comments say. */
export interface Excerpt extends RowSide {
  readonly side: Side;
  readonly notes: BenchmarkNotes;
  readonly lines: readonly { readonly number: number; readonly text: string }[];
}

export function excerptOf(side: Side, rowSide: RowSide): Excerpt {
  const all = rowSide.file.text.split("\n");
  const { line, lastLine, commentsStart, commentsEnd } = rowSide.function;
  const firstLine = line + 1 - rowSide.file.text.slice(commentsStart, commentsEnd).split("\n").length;
  const own = all.slice(firstLine - 1, lastLine);
  const notes = readNotes(own.join("\n"));
  const indent = /^\s*/.exec(all[line - 1] ?? "")?.[0] ?? "";
  const lines = own.map((text, index) => ({
    number: firstLine + index,
    text: text.startsWith(indent) ? text.slice(indent.length) : text,
  }));
  return { ...rowSide, side, notes, lines };
}
