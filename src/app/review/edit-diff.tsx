import { diffArrays } from "diff";
import type { ReactNode } from "react";
import type { LinkTo, Side } from "../../model/revision.ts";
import type { Edit } from "../../review/findings/support/accounting.ts";
import { LineLink } from "../common/links.tsx";
import { SourceLine } from "../common/source-line.tsx";

/** Unchanged lines that are shown around a change. */
const CONTEXT = 2;

interface Line {
  readonly side?: Side;
  readonly number: number;
  readonly text: string;
}

function linesOf({ old, new: next }: Edit): Line[] {
  const [before = [], after = []] = [old, next].map((passage) => passage?.text.split("\n") ?? []);
  const at = { old: old?.line ?? 0, new: next?.line ?? 0 };
  const comparator = (a: string, b: string): boolean => a.trim() === b.trim();
  const parts = diffArrays(before, after, { comparator, timeout: 500 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return parts.flatMap(({ value, added, removed }) =>
    value.map((text): Line => {
      if (!added && !removed) at.old++;
      return { side: added ? "new" : removed ? "old" : undefined, number: at[removed ? "old" : "new"]++, text };
    }),
  );
}

export default function EditDiff({ edit, linkTo }: { edit: Edit; linkTo: LinkTo }): ReactNode {
  const side = edit.new ? "new" : "old";
  const passage = edit[side];
  if (!passage) return null;
  const lines = linesOf(edit);
  const isNear = (index: number): boolean =>
    lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some((line) => line.side) || index === 0;
  return (
    <figure className="source-pane edit">
      <figcaption>
        <LineLink side={side} path={passage.path} line={passage.line} linkTo={linkTo} />
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre tabIndex={0}>
        <code>
          {lines.map((line, index) =>
            isNear(index) || isNear(index - 1) ? (
              <SourceLine
                key={`${line.side} ${line.number}`}
                {...(isNear(index) ? { ...line, text: line.text.trimStart() } : { text: "⋯" })}
              />
            ) : null,
          )}
        </code>
      </pre>
    </figure>
  );
}
