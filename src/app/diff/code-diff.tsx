import { diffWordsWithSpace } from "diff";
import { createElement, Fragment, type ReactNode, useMemo, useState } from "react";
import { plural } from "../../model/number-text.ts";
import type { Passage } from "../../model/passage.ts";
import { type LinkTo, SIDES, type Side } from "../../model/revision.ts";
import { LineLink } from "../common/links.tsx";
import { SourceLine } from "../common/source-line.tsx";
import { alignLines, foldUnchanged, type LinePair, type Stretch } from "./aligned-lines.ts";

/** Lines that differ in more words than this have little in common, and marking those words would not help. */
const MOST_MARKED_WORDS = 16;

export interface CodeDiffProps {
  readonly passages: Readonly<Partial<Record<Side, Passage>>>;
  readonly linkTo: LinkTo;
  /** The code is only shown, and no side gained or lost it. */
  readonly isPlain?: boolean;
}

/** Old beside new, line by line. Where there is no room for that, each old line stands above its new one. */
export default function CodeDiff({ passages, linkTo, isPlain }: CodeDiffProps): ReactNode {
  const stretches = useMemo(() => {
    const pairs = alignLines(passages);
    return isPlain
      ? [{ isFolded: false, pairs: pairs.map((pair) => ({ ...pair, isSame: true })) }]
      : foldUnchanged(pairs);
  }, [passages, isPlain]);
  const sides = SIDES.filter((side) => passages[side]);
  if (sides.length === 0) return null;
  return (
    <figure className="code diff">
      <figcaption className="line-pair">
        {SIDES.map(
          (side) =>
            passages[side] && (
              <span key={side}>
                {!isPlain && <strong>{side === "old" ? "Old" : "New"} </strong>}
                <LineLink
                  side={side}
                  path={passages[side].path}
                  line={passages[side].line}
                  linkTo={linkTo}
                  isShort={side === "new" && passages.old?.path === passages.new?.path}
                />
              </span>
            ),
        )}
      </figcaption>
      <div className="lines">
        {stretches.map((stretch) => (
          <Lines key={keyOf(stretch.pairs[0])} stretch={stretch} sides={sides} />
        ))}
      </div>
    </figure>
  );
}

function keyOf(pair: LinePair | undefined): string {
  return `${pair?.old?.number} ${pair?.new?.number}`;
}

function Lines({ stretch: { isFolded, pairs }, sides }: { stretch: Stretch; sides: readonly Side[] }): ReactNode {
  const [isOpen, setOpen] = useState(!isFolded);
  return (
    <>
      {isFolded && (
        <button type="button" className="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {plural(pairs.length, "unchanged line")}
        </button>
      )}
      {isOpen &&
        pairs.map((pair) => (
          <div key={keyOf(pair)} className={pair.isSame ? "line-pair same" : "line-pair"}>
            {sides.map((side) => {
              const line = pair[side];
              if (!line) return <span key={side} className="line absent" />;
              return (
                <SourceLine key={side} {...line} side={pair.isSame ? undefined : side}>
                  {markedWords(pair, side)}
                </SourceLine>
              );
            })}
          </div>
        ))}
    </>
  );
}

/** One side's text, with the words marked that the other lacks. Nothing if there are none to mark. */
function markedWords({ old, new: next, isSame }: LinePair, side: Side): ReactNode {
  if (!old || !next || isSame) return undefined;
  const words = diffWordsWithSpace(old.text, next.text, { maxEditLength: MOST_MARKED_WORDS });
  const own = words
    ?.filter(({ added, removed }) => !(side === "old" ? added : removed))
    .map(({ value, added, removed }) => (added || removed ? createElement("mark", null, value) : value));
  return own && createElement(Fragment, null, ...own);
}
