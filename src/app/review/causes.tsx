import { Ban, Coins, Database, FileArchive, type LucideIcon, Minus, Plus, Timer } from "lucide-react";
import type { ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { groupDigits, listOf } from "../../model/number-text.ts";
import { describeExamples, describeReach } from "../../report/review-text.ts";
import type { CauseKind, Review } from "../../review/types.ts";
import { Prose } from "../common/notice.tsx";
import { FocusButton } from "./focus-button.tsx";
import { FoldedList } from "./folded-list.tsx";

/** More are shown where the findings and the drift beside them leave room. */
const SHOWN = 5;
const MOST_SHOWN = 9;
const NAMED = 5;
/** About where review.css puts the findings above the causes. */
const STACKED_BELOW_WIDTH = 980;

const ICONS: Record<CauseKind, LucideIcon> = {
  storage: Database,
  accesses: Database,
  proof: FileArchive,
  timing: Timer,
  price: Coins,
  switched: Ban,
  added: Plus,
  removed: Minus,
};

export function Causes({
  review: { causes, spotlights, findings, drift },
  comparison,
}: {
  review: Review;
  comparison: Comparison;
}): ReactNode {
  if (causes.length + spotlights.length === 0) return null;
  const room = innerWidth < STACKED_BELOW_WIDTH ? 0 : findings.length + Math.min(drift.length, 3);
  return (
    <section className="panel" aria-label="Causes">
      <h2>
        Causes <span className="dim">most at stake first; each filters the table</span>
      </h2>
      <FoldedList items={causes} shown={Math.min(Math.max(SHOWN, room), MOST_SHOWN)} noun="causes">
        {(cause) => {
          const Icon = ICONS[cause.kind];
          return (
            <li key={cause.id}>
              <FocusButton id={cause.id} aliases={cause.ids} className="entry">
                <span className="entry-head">
                  <Icon className="dim" />
                  <strong>
                    <Prose text={cause.title} />
                  </strong>
                  <span className="dim reach">{describeReach(cause, comparison)}</span>
                </span>
                <span className="entry-text one-line">
                  <Prose text={describeExamples(cause, 2)} />
                </span>
              </FocusButton>
            </li>
          );
        }}
      </FoldedList>
      {spotlights.map(({ id, title, rows }) => (
        <FocusButton key={id} id={id} className="entry spotlight">
          <strong>{title}</strong> <span className="badge">{groupDigits(rows.length)}</span>{" "}
          <Prose text={listOf([...new Set(rows.map(({ row }) => `\`${row.extrinsic}\``))], NAMED)} />
        </FocusButton>
      ))}
    </section>
  );
}
