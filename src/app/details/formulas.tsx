import type { ReactNode } from "react";
import type { Row } from "../../compare/types.ts";
import { formatExact } from "../../model/number-text.ts";
import { formatRange } from "../../model/ranges.ts";
import { SIDES } from "../../model/revision.ts";
import { describeFormula, describePoint } from "../../report/words/formulas.ts";
import { describeDbPair } from "../../report/words/settings.ts";

export function Formulas({ row }: { row: Row }): ReactNode {
  const sides = SIDES.flatMap((side) => (row[side] ? [{ side, weight: row[side].function }] : []));
  return (
    <div className="card">
      <h3>
        Formulas {row.measures.time && <span className="dim">READ and WRITE: {describeDbPair(row.pricing)}</span>}
      </h3>
      <dl className="formulas">
        {row.format.measures.map(({ id: measure, label, quantity }) => {
          const change = row.measures[measure];
          if (!change) return null;
          const lines = sides.map(({ side, weight }) => ({
            side,
            formula: describeFormula(weight.cost, measure),
            value: change[side] ?? 0n,
          }));
          const [first, second] = lines;
          const isSame = first?.formula === second?.formula && first?.value === second?.value;
          return (
            <div key={measure}>
              <dt>{label}</dt>
              {(isSame ? lines.slice(0, 1) : lines).map(({ side, formula, value }) => (
                <dd key={side}>
                  <span className={`side ${isSame ? "" : side}`}>{isSame ? "both" : side}</span>
                  <span className="formula">{formula}</span>
                  <span className="result">
                    = {formatExact(value, quantity)}
                    {change.at.size > 0 && <span className="dim"> at {describePoint(change.at)}</span>}
                  </span>
                </dd>
              ))}
            </div>
          );
        })}
        {row.spans.size > 0 && !row.format.assumedRange && (
          <div>
            <dt>Ranges</dt>
            {sides.map(({ side, weight }) => (
              <dd key={side}>
                <span className={`side ${side}`}>{side}</span>
                <span className="formula">
                  {weight.components
                    .map((name) => {
                      const range = weight.ranges.get(name);
                      return range ? `${name} in ${formatRange(range)}` : `${name} not given`;
                    })
                    .join(", ") || "no components"}
                </span>
              </dd>
            ))}
          </div>
        )}
      </dl>
    </div>
  );
}
