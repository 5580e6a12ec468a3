import type { ReactNode } from "react";
import { cpuChanges } from "../../history/runtime-lines.ts";
import type { HistoryView } from "../../history/view.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { formatMove } from "../../model/number-text.ts";
import { describeCpus } from "../../report/words/history.ts";
import { StepLine } from "./step-line.tsx";

export function RuntimeLines({ view: { runtimes, history } }: { view: HistoryView }): ReactNode {
  if (runtimes.length === 0) return null;
  const names = shortRuntimeNames(history.runtimes.map(({ runtime }) => runtime));
  return (
    <section className="panel runtime-lines" aria-label="Median compute time">
      <h2>
        Median compute time{" "}
        <span className="dim">An upright rule marks another CPU; point at a line for their names.</span>
      </h2>
      <ul>
        {runtimes.map((line) => {
          const known = line.medians.filter((median) => median !== null);
          const cpus = describeCpus(line, history.revisions);
          return (
            <li key={line.runtime} title={cpus.replaceAll("; ", "\n")}>
              <span>{names.get(line.runtime) || "(top folder)"}</span>
              <span className="dim">
                {formatMove(
                  [known[0], known.at(-1)].map((time) => BigInt(time ?? 0)),
                  "picoseconds",
                )}
              </span>
              <StepLine
                className="sparkline"
                label={`Measured on ${cpus || "an unknown CPU"}`}
                values={line.medians}
                marks={cpuChanges(line).map(({ index }) => index)}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
