import type { ReactNode } from "react";
import type { CallSides, Comparison, Row } from "../../compare/types.ts";
import type { LinkTo } from "../../model/revision.ts";
import { Annotations } from "./annotation.tsx";
import { ChargeLine } from "./charge-line.tsx";
import { IngredientList } from "./ingredient-list.tsx";

interface CallCardProps {
  readonly row: Row;
  readonly sides: CallSides;
  readonly comparison: Comparison;
  readonly linkTo: LinkTo;
}

/** In a call's row: its charge, the annotation that sets it, and all that the annotation leads to. */
export function CallCard({ row, sides, comparison, linkTo }: CallCardProps): ReactNode {
  return (
    <section className="card pays" aria-label="What a user pays">
      <h3>What a user pays {row.spans.size > 0 && <span className="dim">for the largest input</span>}</h3>
      <ChargeLine sides={sides} row={row} />
      {row.foldedUnder && (
        <p className="dim">It moved only with its benchmark, so the table lists it only when you ask for it.</p>
      )}
      <Annotations sides={sides} linkTo={linkTo} />
      <IngredientList sides={sides} comparison={comparison} linkTo={linkTo} />
    </section>
  );
}
