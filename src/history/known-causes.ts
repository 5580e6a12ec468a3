// The runtimes' own prices take only the newest revision's runtimes. Use and XCM instructions are then known for that
// revision alone, and would pass for something that changed in it.

import type { Frame, History, Level, Series } from "./types.ts";

/** Drops the steps that only mark where the reading of runtimes begins. The command's released formats keep them. */
export function withKnownCauses(history: History, frames: readonly Frame[]): History {
  const begin = frames.findIndex(({ snapshot }) => snapshot?.runtimes);
  if (begin <= frames.findIndex(({ snapshot }) => snapshot)) return history;
  const corrected = (series: Series): Series => {
    const isArtefact = ({ kind }: Level["causes"][number]): boolean =>
      kind === "use" || (kind === "added" && series.isInstruction);
    const levels = series.levels.map((level) =>
      level.from === begin ? { ...level, causes: level.causes.filter((cause) => !isArtefact(cause)) } : level,
    );
    return { ...series, levels };
  };
  return { ...history, series: history.series.map(corrected) };
}
