import { ExternalLink } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { baseName } from "../../model/location.ts";
import type { LinkTo } from "../../model/revision.ts";
import { OutLink } from "../common/links.tsx";
import { SourceLine } from "../common/source-line.tsx";
import type { Excerpt } from "./excerpt.ts";

export function SourcePane({
  excerpt,
  other,
  linkTo,
}: {
  excerpt: Excerpt;
  other: Excerpt | undefined;
  linkTo: LinkTo;
}): ReactNode {
  const { side, path, lines } = excerpt;
  const { line } = excerpt.function;
  const href = linkTo(side, path, line);
  const otherLines = other && new Set(other.lines.map(({ text }) => text.trim()));
  const pane = useRef<HTMLPreElement>(null);
  // Dozens of storage comments can stand above the formula.
  useLayoutEffect(() => {
    pane.current?.scrollTo({ top: pane.current.scrollHeight });
  }, []);
  return (
    <div className="card source-pane">
      <h3>
        {side === "old" ? "Old" : "New"} source{" "}
        <OutLink className="path dim" href={href}>
          {baseName(path)}:{line} {href && <ExternalLink />}
        </OutLink>
      </h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre ref={pane} tabIndex={0}>
        <code>
          {lines.map(({ number, text }) => (
            <SourceLine
              key={number}
              number={number}
              text={text}
              side={otherLines?.has(text.trim()) === false ? side : undefined}
            />
          ))}
        </code>
      </pre>
    </div>
  );
}
