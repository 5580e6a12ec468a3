// One series as a step chart for each of its main measures, and the list of its steps.

import { type ReactNode, useState } from "react";
import { percentChange } from "../../compare/row.ts";
import { rowKey } from "../../compare/types.ts";
import { type Level, levelsByRevision, type Series } from "../../history/types.ts";
import { costOf } from "../../history/view.ts";
import { FORMATS } from "../../model/formats.ts";
import type { Measure } from "../../model/measures.ts";
import { formatExact, formatValue } from "../../model/number-text.ts";
import { type DatedRevision, shortCommit } from "../../model/revision.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { describeStep } from "../../report/words/history.ts";
import { describeDb } from "../../report/words/settings.ts";
import { PageLink } from "../common/links.tsx";
import { Prose } from "../common/notice.tsx";
import { Percent } from "./percent.tsx";
import { Plot } from "./plot.tsx";
import { stepQuery } from "./target.ts";

const LISTED_STEPS = 5;

interface SeriesChartProps {
  readonly series: Series;
  readonly revisions: readonly DatedRevision[];
  /** The indices of the comparison's old and new side. */
  readonly compared?: readonly number[];
  /** The reading has ended. Until then, a step may yet turn up. */
  readonly isWhole: boolean;
}

export function SeriesChart({ series, revisions, compared = [], isWhole }: SeriesChartProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const measures = FORMATS[series.format].measures.filter(({ quantity }) => quantity !== "count");
  const levels = levelsByRevision(series, revisions);
  const steps = series.levels.filter(({ causes, problem }) => causes.length > 0 || problem).reverse();
  const previous = (index: number): number => revisions.findLastIndex(({ gap }, other) => other < index && !gap);
  const queryOf = ({ from, file }: Level): string | undefined => {
    const [old, next] = [revisions[previous(from)], revisions[from]];
    return old && next && stepQuery(old, next, rowKey(file, series.extrinsic), series);
  };
  const stateAt = (index: number): string => {
    const level = levels[index];
    if (revisions[index]?.gap !== undefined || level?.problem) return "gap";
    return level?.isUnused ? "unused" : "";
  };
  const isCompared = (index: number): boolean => index >= Math.min(...compared) && index <= Math.max(...compared);
  const titleAt = (index: number, measure: Measure): string => {
    const [level, revision] = [levels[index], revisions[index]];
    const what = revision?.gap ?? level?.problem ?? valueText(level, measure);
    const notes = [level?.isUnused && "not in use", level?.from === index && describeStep(level).replaceAll("`", "")];
    return [`${revision?.ref}, ${revision?.date?.slice(0, 10) ?? "no date"}: ${what}`, ...notes]
      .filter(Boolean)
      .join("\n");
  };
  const states = new Set(revisions.map((_, index) => stateAt(index)));

  return (
    <div className="series-chart">
      <div className="plots">
        {measures.map((measure) => (
          <figure key={measure.id}>
            <figcaption>{measure.label}</figcaption>
            <Plot
              label={`${measure.label} over ${revisions.length} revisions`}
              measure={measure}
              revisions={revisions}
              lines={[{ costs: levels.map((level) => costOf(level, measure)) }]}
            >
              {revisions.map(({ ref }, index) => {
                const level = levels[index];
                const query = level?.from === index && steps.includes(level) && queryOf(level);
                return (
                  <span
                    key={index}
                    className={`${stateAt(index)} ${isCompared(index) ? "compared" : ""}`}
                    title={titleAt(index, measure)}
                  >
                    {query && (
                      <PageLink query={query} label={`Compare the step in ${measure.id} to ${ref}`}>
                        {null}
                      </PageLink>
                    )}
                  </span>
                );
              })}
            </Plot>
          </figure>
        ))}
      </div>
      <p className="plot-key dim">
        {compared.length > 0 && <span className="compared">this comparison</span>}
        {states.has("gap") && <span className="gap">not read</span>}
        {states.has("unused") && <span className="unused">file not in use</span>}
        {[
          series.at.size > 0 && `At ${describePoint(series.at)}`,
          series.format === "substrate" && describeDb(series.db),
        ]
          .filter(Boolean)
          .join("; ")}
      </p>
      <ol className="steps">
        {(showsAll ? steps : steps.slice(0, LISTED_STEPS)).map((level) => {
          const { ref, commit, date } = revisions[level.from] ?? {};
          const query = queryOf(level);
          return (
            <li key={level.from}>
              {query ? <PageLink query={query}>{ref}</PageLink> : <span>{ref}</span>}
              <span className="dim">
                {commit && <code>{shortCommit(commit)}</code>} {date?.slice(0, 10)}
              </span>
              {measures.map((measure) => (
                <span key={measure.id} className="figure">
                  <span title={valueText(level, measure, formatExact)}>{valueText(level, measure)}</span>{" "}
                  <Change old={costOf(levels[previous(level.from)], measure)} next={costOf(level, measure)} />
                </span>
              ))}
              <span className="why">
                <Prose text={describeStep(level, { isInFull: true })} />
              </span>
            </li>
          );
        })}
      </ol>
      {isWhole && steps.length === 0 && (
        <p className="dim">
          It has no step in {states.has("gap") ? "the revisions that were read" : "these revisions"}.
        </p>
      )}
      {steps.length > LISTED_STEPS && (
        <button type="button" className="quiet" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Only the last steps" : `All ${steps.length} steps`}
        </button>
      )}
    </div>
  );
}

function valueText(
  level: Level | undefined,
  { id, quantity }: Measure,
  write: typeof formatValue = formatValue,
): string {
  const value = level?.values?.[id];
  if (value === undefined) return level?.problem ? "no number" : "absent";
  return level?.isDisabled ? "unsupported" : write(value, quantity);
}

function Change({ old, next }: { old?: bigint; next?: bigint }): ReactNode {
  return old !== undefined && next !== undefined && old !== next && <Percent value={percentChange(old, next)} />;
}
