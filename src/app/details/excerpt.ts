import type { RowSide } from "../../compare/types.ts";
import { type Passage, passageOf } from "../../model/passage.ts";
import type { Side } from "../../model/revision.ts";
import type { BenchmarkNotes } from "../../model/weight-file.ts";
import { readNotes } from "../../parse/substrate/comments.ts";

/** One side of an open row, with its source and what its comments say. */
export interface Excerpt extends RowSide {
  readonly side: Side;
  readonly notes: BenchmarkNotes;
  readonly passage: Passage;
}

export function excerptOf(side: Side, rowSide: RowSide): Excerpt {
  const { text } = rowSide.file;
  const { line, lastLine, commentsStart, commentsEnd } = rowSide.function;
  const firstLine = line + 1 - text.slice(commentsStart, commentsEnd).split("\n").length;
  const passage = passageOf(rowSide.path, text.split("\n"), firstLine, lastLine);
  return { ...rowSide, side, notes: readNotes(passage.text), passage };
}
