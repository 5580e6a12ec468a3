import { memo, type ReactNode } from "react";
import { isCharged } from "../../compare/types.ts";
import type { LinkTo } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { Distribution } from "../charts/distribution.tsx";
import { Movers } from "../charts/movers.tsx";
import { Causes } from "./causes.tsx";
import { DriftPanel } from "./drift-panel.tsx";
import { Findings } from "./findings.tsx";

/** With fewer changed rows, the table says it all at a glance. */
const LEAST_CHARTED = 12;

/** The review, beside the table: findings, causes, drift and the charts. */
export const Digest = memo(function Digest({ view, linkTo }: { view: ReviewedView; linkTo: LinkTo }): ReactNode {
  const { review, comparison, named } = view;
  // The marker of an unsupported call is no cost, and has no percentage worth drawing.
  const moved = named.filter(({ row, headline }) => headline && !row.switched && isCharged(row));
  const hasCharts = moved.length >= LEAST_CHARTED;
  return (
    <>
      {hasCharts && <Distribution rows={moved} />}
      <Findings linkTo={linkTo} review={review} comparison={comparison} />
      <Causes review={review} comparison={comparison} />
      <DriftPanel drift={review.drift} comparison={comparison} />
      {hasCharts && <Movers rows={moved} />}
    </>
  );
});
