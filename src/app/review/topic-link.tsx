import type { ReactNode } from "react";
import type { ClauseTopic } from "../../report/words/verdict-parts.ts";
import type { ReviewedView } from "../../review/types.ts";
import { PageLink } from "../common/links.tsx";
import { ROWS_ID, revealRows } from "../common/rows-focus.ts";
import { type Link, writeQuery } from "../state/link.ts";
import { onlyFilters, setLink, usePage } from "../state/store.ts";
import { showFindings } from "./use-open-findings.ts";

interface TopicLinkProps {
  readonly topic: ClauseTopic;
  /** The whole change, which the topic is a part of. */
  readonly view: ReviewedView;
  readonly className?: string;
  readonly children: ReactNode;
}

/** Leads from the verdict or a finding to what it is about. */
export function TopicLink({ topic, view, className, children }: TopicLinkProps): ReactNode {
  const link = usePage((page) => page.link);
  const change = changeFor(topic, view);
  const follow = (): void => {
    if (change.findings) showFindings(change.findings);
    else {
      setLink(change, true);
      document.getElementById(ROWS_ID)?.focus({ preventScroll: true });
      revealRows();
    }
  };
  return (
    <PageLink query={writeQuery({ ...link, ...change })} className={className} onFollow={follow}>
      {children}
    </PageLink>
  );
}

function changeFor(topic: ClauseTopic, { comparison, filters, review }: ReviewedView): Partial<Link> {
  // The reader's own filters go, since they might hide the very rows that are asked for.
  if ("rows" in topic)
    return onlyFilters({ threshold: filters.threshold, method: comparison.options.method, ...topic.rows });
  if ("list" in topic) return topic;
  return { findings: review.findings.find(({ kind }) => kind === topic.findings)?.id ?? "all" };
}
