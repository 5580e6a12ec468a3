import type { ReactNode } from "react";
import { cpuChanges } from "../../history/runtime-lines.ts";
import type { HistoryView } from "../../history/view.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { formatExact, formatMove } from "../../model/number-text.ts";
import { describeCpus } from "../../report/words/history.ts";
import { Sparkline } from "./step-line.tsx";

export function RuntimeLines({ view: { runtimes, history } }: { view: HistoryView }): ReactNode {
  if (runtimes.length === 0) return null;
  const names = shortRuntimeNames(history.runtimes.map(({ runtime }) => runtime));
  return (
    <section className="panel runtime-lines" aria-label="Median compute time">
      <h2>
        Median compute time <span className="dim">An upright rule marks another CPU.</span>
      </h2>
      <ul>
        {runtimes.map((line) => {
          const name = names.get(line.runtime) || "(top folder)";
          const known = line.medians.filter((median) => median !== null);
          const ends = [known[0], known.at(-1)].map((time) => BigInt(time ?? 0));
          return (
            <li key={line.runtime}>
              <span>{name}</span>
              <span title={ends.map((time) => formatExact(time, "picoseconds")).join(" → ")}>
                {formatMove(ends, "picoseconds")}
              </span>
              <Sparkline
                label={`Median of ${name}`}
                values={line.medians}
                marks={cpuChanges(line).map(({ index }) => index)}
              />
              <span className="dim">{describeCpus(line, history.revisions) || "An unknown CPU"}</span>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
