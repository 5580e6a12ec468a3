// Lines of two passages, side by side. A line whose numbers alone changed stands beside its counterpart.

import { diffArrays } from "diff";
import type { Passage } from "../../model/passage.ts";
import type { Side } from "../../model/revision.ts";

const PATIENCE_MS = 500;
/** Unchanged lines that stay in sight around a change. */
const CONTEXT = 3;
/** Folding fewer lines than this would save nothing. */
const FEWEST_FOLDED = 2;

export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface LinePair extends Readonly<Partial<Record<Side, Line>>> {
  readonly isSame: boolean;
}

/** A run of lines that are shown, or of unchanged ones that are folded. */
export interface Stretch {
  readonly isFolded: boolean;
  readonly pairs: readonly LinePair[];
}

/** Without the indentation that all its lines share. */
function linesOf(passage: Passage | undefined): Line[] {
  const texts = passage?.text.split(/\r?\n/) ?? [];
  const indents = texts.filter((text) => text.trim()).map((text) => text.length - text.trimStart().length);
  const indent = indents.reduce((least, each) => Math.min(least, each), Number.POSITIVE_INFINITY);
  return texts.map((text, index) => ({ number: (passage?.line ?? 0) + index, text: text.slice(indent) }));
}

function shapeOf({ text }: Line): string {
  return text.trim().replace(/\b\d[\d_]*/g, "0");
}

export function alignLines(passages: Partial<Record<Side, Passage>>): LinePair[] {
  const [before, after] = [linesOf(passages.old), linesOf(passages.new)];
  const parts = diffArrays(before.map(shapeOf), after.map(shapeOf), { timeout: PATIENCE_MS }) ?? [];
  const pairs: LinePair[] = [];
  /** Pairs up the next lines of each side, as far as both have some. */
  const take = (oldCount: number, newCount: number): void => {
    const [olds, news] = [before.splice(0, oldCount), after.splice(0, newCount)];
    for (let index = 0; index < Math.max(oldCount, newCount); index++) {
      const [old, next] = [olds[index], news[index]];
      pairs.push({ old, new: next, isSame: old?.text.trim() === next?.text.trim() });
    }
  };
  let [removed, added] = [0, 0];
  for (const part of parts) {
    if (part.removed) removed += part.count;
    else if (part.added) added += part.count;
    else {
      take(removed, added);
      take(part.count, part.count);
      [removed, added] = [0, 0];
    }
  }
  take(before.length, after.length);
  return pairs;
}

/**
 * Folds unchanged comments, of which a benchmark can have dozens, and unchanged code far from any change. The first
 * line of code stays, since it names what the passage is. Passages without a change are shown whole.
 */
export function foldUnchanged(pairs: readonly LinePair[]): Stretch[] {
  if (pairs.every(({ isSame }) => isSame)) return [{ isFolded: false, pairs }];
  const isComment = (pair: LinePair | undefined): boolean => pair?.new?.text.trim().startsWith("//") === true;
  const heading = pairs.findIndex((pair) => pair.new && !isComment(pair));
  const canFold = (index: number): boolean => {
    const reach = isComment(pairs[index]) ? 0 : CONTEXT;
    return (
      index !== heading && pairs.slice(Math.max(0, index - reach), index + reach + 1).every(({ isSame }) => isSame)
    );
  };
  const stretches: { isFolded: boolean; pairs: LinePair[] }[] = [];
  for (const [index, pair] of pairs.entries()) {
    const last = stretches.at(-1);
    if (last?.isFolded === canFold(index)) last.pairs.push(pair);
    else stretches.push({ isFolded: canFold(index), pairs: [pair] });
  }
  return stretches.map((each) => ({ ...each, isFolded: each.isFolded && each.pairs.length >= FEWEST_FOLDED }));
}
