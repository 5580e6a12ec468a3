import { memo, type ReactNode } from "react";
import { isCharged } from "../../compare/types.ts";
import type { ReviewedView } from "../../review/types.ts";
import { Distribution } from "../charts/distribution.tsx";
import { Causes } from "./causes.tsx";
import { DriftPanel } from "./drift-panel.tsx";

/** With fewer changed rows, the table says it all at a glance. */
const LEAST_CHARTED = 12;

/** How the rows that the filters name moved, and why. */
export const Digest = memo(function Digest({ view }: { view: ReviewedView }): ReactNode {
  const { review, comparison, named } = view;
  // The marker of an unsupported call is no cost, and has no percentage worth drawing.
  const moved = named.filter(({ row, headline }) => headline && !row.switched && isCharged(row));
  return (
    <>
      {moved.length >= LEAST_CHARTED && <Distribution rows={moved} />}
      <Causes review={review} comparison={comparison} />
      <DriftPanel drift={review.drift.filter(({ rows }) => rows.length > 0)} comparison={comparison} />
    </>
  );
});
