import { CircleCheck, CircleDashed, type LucideIcon, OctagonAlert, TriangleAlert } from "lucide-react";
import { Fragment, memo, type ReactNode } from "react";
import { verdictParts } from "../../report/words/verdict.ts";
import type { ReviewedView } from "../../review/types.ts";
import type { VerdictState } from "../../review/verdict.ts";
import { Prose } from "../common/notice.tsx";
import { TopicLink } from "./topic-link.tsx";

const ICONS: Record<VerdictState, LucideIcon> = {
  routine: CircleCheck,
  look: TriangleAlert,
  blocked: OctagonAlert,
  incomplete: CircleDashed,
};

export const Verdict = memo(function Verdict({ view }: { view: ReviewedView }): ReactNode {
  const { state, opening, clauses, separator } = verdictParts(view);
  const Icon = ICONS[state];
  return (
    <p className={`verdict ${state}`}>
      <Icon />
      <span>
        {opening && <strong>{opening}: </strong>}
        {clauses.map(({ text, topic }, index) => (
          <Fragment key={text}>
            {index > 0 && separator}
            {topic ? (
              <TopicLink topic={topic} view={view}>
                <Prose text={text} />
              </TopicLink>
            ) : (
              <Prose text={text} />
            )}
          </Fragment>
        ))}
        .
      </span>
    </p>
  );
});
