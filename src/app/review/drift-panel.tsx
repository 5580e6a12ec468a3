import type { ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { formatPercent, plural } from "../../model/number-text.ts";
import { DRIFT_CAVEAT, describeDrift, describeSample, describeTrend } from "../../report/words/drift.ts";
import type { Drift } from "../../review/causes/types.ts";
import { FoldedList } from "../common/folded-list.tsx";
import { Prose } from "../common/notice.tsx";
import { FocusButton } from "./focus-button.tsx";

const SHOWN = 3;

export function DriftPanel({ drift, comparison }: { drift: readonly Drift[]; comparison: Comparison }): ReactNode {
  if (drift.length === 0) return null;
  const ends = drift.flatMap(({ spread }) => spread);
  const [lowest, highest] = [Math.min(-1, ...ends), Math.max(1, ...ends)];
  const x = (percent: number): string => `${(100 * (percent - lowest)) / (highest - lowest)}%`;
  return (
    <section className="panel" aria-label="Drift">
      <h2 title={DRIFT_CAVEAT}>
        Drift <span className="dim">how a whole runtime's timing moved</span>
      </h2>
      <FoldedList items={drift} shown={SHOWN} noun="runtime">
        {(each) => (
          <li key={each.id}>
            <FocusButton id={each.id} className="entry drift" title={describeDrift(each, comparison)}>
              <span className="entry-head">
                <strong>{comparison.runtimes.get(each.runtime) || "The runtime"}</strong>{" "}
                <span className={each.isSteady ? "dim" : each.median > 0 ? "increased" : "decreased"}>
                  {describeTrend(each)}
                </span>
              </span>
              <span className="entry-text">
                {each.spread.map(formatPercent).join(" to ")} · {plural(each.rows.length, "row")}
                {each.hasNewMachine && " · another CPU"}
                {each.pallets.length <= 2 && <Prose text={` · ${describeSample(each)}`} />}
              </span>
              <svg aria-hidden>
                <line className="zero" x1={x(0)} x2={x(0)} y1={0} y2="100%" />
                <line className="spread" x1={x(each.spread[0])} x2={x(each.spread[1])} y1="50%" y2="50%" />
                <line className="half" x1={x(each.middleHalf[0])} x2={x(each.middleHalf[1])} y1="50%" y2="50%" />
                <circle cx={x(each.median)} cy="50%" r={3.5} />
              </svg>
            </FocusButton>
          </li>
        )}
      </FoldedList>
    </section>
  );
}
