import { type ReactNode, useState } from "react";
import { parseRefs } from "../../sources/refs.ts";
import { PageLink } from "../common/links.tsx";
import { historyQuery, linkBeside } from "../history/target.ts";
import { CLONE } from "../state/clone.ts";
import { type Link, type Mode, modeOf, writeQuery } from "../state/link.ts";
import { usePage } from "../state/store.ts";

const LABELS: Record<Mode, string> = { compare: "Compare", audit: "Audit", history: "History" };

/** The three things that the page does. Each keeps to the repository in sight. */
export function ModeTabs(): ReactNode {
  const link = usePage((page) => page.link);
  const mode = modeOf(link);
  // Compare leads back to the comparison that was left, with its filters.
  const [left, setLeft] = useState<Link>();
  if (mode === "compare" && left !== link) setLeft(link);
  const queries: Record<Mode, () => string> = {
    compare: () => writeQuery(left ?? linkBeside()),
    audit: () => auditQuery(link),
    history: historyQuery,
  };
  return (
    <nav className="tabs" aria-label="Views">
      {(Object.keys(LABELS) as Mode[]).map((each) => (
        <PageLink key={each} query={each === mode ? writeQuery(link) : queries[each]()} isCurrent={each === mode}>
          {LABELS[each]}
        </PageLink>
      ))}
    </nav>
  );
}

/** A clone is audited at once. On a forge that downloads every file, so there the form comes first. */
function auditQuery(link: Link): string {
  const beside = linkBeside();
  if (!CLONE || beside.repo) return writeQuery({ ...beside, view: "audit" });
  return writeQuery({ ...beside, new: newRefOf(link) });
}

function newRefOf(link: Link): string {
  try {
    return parseRefs(link.old, link.new).new;
  } catch {
    return "HEAD";
  }
}
