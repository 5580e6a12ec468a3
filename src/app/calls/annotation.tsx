import { Fragment, type ReactNode } from "react";
import type { CallSides } from "../../compare/types.ts";
import type { Call } from "../../model/call.ts";
import { type LinkTo, SIDES, type Side } from "../../model/revision.ts";
import { LineLink } from "../common/links.tsx";
import { SourceLine } from "../common/source-line.tsx";
import { annotationLines, hasSameAnnotation, type Word } from "./annotation-words.ts";
import "../styles/calls.css";

/** A call's annotation, old beside new, or once if it is the same. */
export function Annotations({ sides, linkTo }: { sides: CallSides; linkTo: LinkTo }): ReactNode {
  const isSame = sides.old && sides.new && hasSameAnnotation(sides.old, sides.new);
  const shown = SIDES.flatMap((side) =>
    sides[side] && !(isSame && side === "old") ? { side, call: sides[side] } : [],
  );
  return (
    <div className="annotations">
      {shown.map(({ side, call }) => (
        <Annotation
          key={side}
          side={side}
          call={call}
          other={shown.find((each) => each.side !== side)?.call}
          linkTo={linkTo}
        />
      ))}
    </div>
  );
}

interface AnnotationProps {
  readonly side: Side;
  readonly call: Call;
  /** The one that stands beside it. */
  readonly other: Call | undefined;
  readonly linkTo: LinkTo;
}

function Annotation({ side, call, other, linkTo }: AnnotationProps): ReactNode {
  const { path, line } = call.annotation;
  const otherLines = other && new Set(other.annotation.text.split("\n").map((text) => text.trim()));
  const show = ({ text, source }: Word): ReactNode => {
    if (!source) return text;
    const href = linkTo(side, source.file, source.line);
    const title = `${source.file}:${source.line}`;
    if (!href) return <b title={title}>{text}</b>;
    return (
      <a href={href} title={title} target="_blank" rel="noreferrer">
        {text}
      </a>
    );
  };
  return (
    <figure className="code annotation">
      <figcaption>
        {other && <strong>{side === "old" ? "Old" : "New"} </strong>}
        <LineLink side={side} path={path} line={line} linkTo={linkTo} />
      </figcaption>
      <div className="lines">
        {annotationLines(call).map(({ number, text, words }) => (
          <SourceLine
            key={number}
            number={number}
            text={text}
            side={otherLines?.has(text.trim()) === false ? side : undefined}
          >
            {words.map((word) => (
              <Fragment key={word.column}>
                {show(word)}
                {/(::|\()$/.test(word.text) && <wbr />}
              </Fragment>
            ))}
          </SourceLine>
        ))}
      </div>
    </figure>
  );
}
