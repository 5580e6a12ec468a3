import { type ReactNode, useMemo } from "react";
import { isInstruction, isOneSided } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { mayHavePeers } from "../../history/across.ts";
import { type LinkTo, SIDES } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { CallCard } from "../calls/call-card.tsx";
import { callsOfFunction } from "../calls/function-calls.ts";
import { FunctionCard } from "../calls/function-card.tsx";
import { type Tab, Tabs } from "../common/tabs.tsx";
import { LazyCodeDiff } from "../diff/lazy.tsx";
import { LazyAcrossRuntimes, LazyRowHistory } from "../history/lazy.tsx";
import { IS_SAVED } from "../state/saved.ts";
import { usePage } from "../state/store.ts";
import { Benchmarks } from "./benchmarks.tsx";
import { excerptOf } from "./excerpt.ts";
import { Formulas } from "./formulas.tsx";
import { Overview } from "./overview.tsx";
import { Proportions } from "./proportions.tsx";

interface RowDetailsProps {
  readonly item: JudgedRow;
  readonly view: ReviewedView;
  readonly linkTo: LinkTo;
}

/** An open row. It has a tab for each thing that is known of it. */
export function RowDetails({ item, view, linkTo }: RowDetailsProps): ReactNode {
  const { row } = item;
  const { comparison } = view;
  const excerpts = useMemo(() => SIDES.flatMap((side) => (row[side] ? [excerptOf(side, row[side])] : [])), [row]);
  const passages = useMemo(() => Object.fromEntries(excerpts.map(({ side, passage }) => [side, passage])), [excerpts]);
  const isWeightFunction = !row.call && row.measures.time !== undefined && !isInstruction(row);
  const calls = useMemo(
    () => (isWeightFunction ? callsOfFunction(row, comparison) : undefined),
    [isWeightFunction, row, comparison],
  );
  // Loose files have no past, and a saved report can ask no host for one. A history follows no calls.
  const hasPast = usePage(({ link }) => link.source === "") && !IS_SAVED && !row.call;
  const hasPeers = useMemo(() => mayHavePeers(row, comparison), [row, comparison]);
  const shared = { row, comparison, linkTo };

  const tabs: (Tab | false | undefined)[] = [
    { label: "Overview", content: <Overview item={item} view={view} excerpts={excerpts} linkTo={linkTo} /> },
    !row.call && {
      label: "Source",
      content: <LazyCodeDiff passages={passages} linkTo={linkTo} isPlain={isOneSided(comparison)} />,
    },
    row.call && { label: "What a user pays", content: <CallCard sides={row.call} {...shared} /> },
    calls && { label: "What a user pays", content: <FunctionCard found={calls} {...shared} /> },
    hasPast && { label: "History", content: <LazyRowHistory row={row} comparison={comparison} /> },
    hasPeers && {
      label: `Across ${comparison.words.place}s`,
      content: <LazyAcrossRuntimes row={row} comparison={comparison} />,
    },
    {
      label: "Formulas",
      content: (
        <>
          <Formulas row={row} />
          <Proportions row={row} view={view} excerpts={excerpts} />
        </>
      ),
    },
    !row.call && row.measures.time && { label: "Benchmark", content: <Benchmarks excerpts={excerpts} /> },
  ];
  return (
    <section className="details" aria-label={`Details of ${row.extrinsic}`}>
      <Tabs label={`About ${row.extrinsic}`} tabs={tabs.flatMap((tab) => tab || [])} />
    </section>
  );
}
