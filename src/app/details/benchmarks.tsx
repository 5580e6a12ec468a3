import type { ReactNode } from "react";
import { formatValue } from "../../report/numbers.ts";
import type { Excerpt } from "./excerpt.ts";

type Fact = [label: string, read: (excerpt: Excerpt) => string | undefined];

const RUN_FACTS: Fact[] = [
  [
    "Minimum time",
    ({ notes }) => (notes.minimumTime === undefined ? undefined : formatValue(notes.minimumTime, "picoseconds")),
  ],
  ["Measured proof", ({ notes }) => notes.measuredProof],
  ["Estimated proof", ({ notes }) => notes.estimatedProof],
  ["Date", ({ file }) => file.header?.date],
  ["CLI version", ({ file }) => file.header?.cliVersion],
  ["Steps", ({ file }) => file.header?.steps],
  ["Repeat", ({ file }) => file.header?.repeat],
  ["Host", ({ file }) => file.header?.host],
  ["CPU", ({ file }) => file.header?.cpu],
];

/** What the comments of both sides say, side by side. */
export function Benchmarks({ excerpts }: { excerpts: readonly Excerpt[] }): ReactNode {
  const items = new Set(excerpts.flatMap(({ notes }) => notes.storage.map(({ name }) => name)));
  const storageFacts = [...items].map(
    (item): Fact => [
      item,
      ({ notes }) =>
        notes.storage
          .flatMap(({ name, reads, writes }) => (name === item ? [`r:${reads} w:${writes}`] : []))
          .join(", ") || undefined,
    ],
  );
  return (
    <div className="pair">
      <Facts title="Storage" facts={storageFacts} excerpts={excerpts} />
      <Facts title="Benchmark" facts={RUN_FACTS} excerpts={excerpts} />
    </div>
  );
}

function Facts({
  title,
  facts,
  excerpts,
}: {
  title: string;
  facts: readonly Fact[];
  excerpts: readonly Excerpt[];
}): ReactNode {
  const known = facts
    .map(([label, read]) => ({ label, values: excerpts.map(read) }))
    .filter(({ values }) => values.some(Boolean));
  return (
    <div className="card">
      <h3>
        {title}{" "}
        <span className="dim">
          {known.length === 0 ? "The comments say nothing." : excerpts.length > 1 && "old → new, where they differ"}
        </span>
      </h3>
      <dl className="facts">
        {known.map(({ label, values }) => {
          const distinct = [...new Set(values)];
          return (
            <div key={label} className={distinct.length > 1 ? "differs" : undefined}>
              <dt>{label}</dt>
              <dd>{distinct.map((value) => value ?? "none").join(" → ")}</dd>
            </div>
          );
        })}
      </dl>
    </div>
  );
}
