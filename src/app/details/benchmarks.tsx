import type { ReactNode } from "react";
import { storageOf } from "../../review/rows/storage.ts";
import type { Excerpt } from "./excerpt.ts";

interface Fact {
  readonly label: string;
  /** One a side. */
  readonly values: readonly (string | undefined)[];
  readonly tag?: string;
}

const RUN_FACTS: [label: string, read: (excerpt: Excerpt) => string | undefined][] = [
  ["Measured proof", ({ notes }) => notes.measuredProof],
  ["Estimated proof", ({ notes }) => notes.estimatedProof],
  ["Date", ({ file }) => file.header?.date],
  ["CLI version", ({ file }) => file.header?.cliVersion],
  ["Steps", ({ file }) => file.header?.steps],
  ["Repeat", ({ file }) => file.header?.repeat],
  ["Host", ({ file }) => file.header?.host],
  ["CPU", ({ file }) => file.header?.cpu],
];

/** Those that changed first. */
function storageFacts(excerpts: readonly Excerpt[]): Fact[] {
  const sides = excerpts.map(storageOf);
  const facts = [...new Set(sides.flatMap((items) => [...items.keys()]))].map((label) => {
    const values = sides.map((items) => items.get(label)).map((item) => item && `r:${item.reads} w:${item.writes}`);
    const [before, after] = [values[0], values.at(-1)];
    return { label, values, tag: before === after ? undefined : !before ? "added" : !after ? "removed" : "changed" };
  });
  return facts.sort((a, b) => Number(!a.tag) - Number(!b.tag));
}

/** What the comments of both sides say, side by side. */
export function Benchmarks({ excerpts }: { excerpts: readonly Excerpt[] }): ReactNode {
  const run = RUN_FACTS.map(([label, read]) => ({ label, values: excerpts.map(read) }));
  return (
    <div className="pair">
      <Facts title="Storage" facts={storageFacts(excerpts)} />
      <Facts title="Benchmark" facts={run.filter(({ values }) => values.some(Boolean))} />
    </div>
  );
}

function Facts({ title, facts }: { title: string; facts: readonly Fact[] }): ReactNode {
  const [first] = facts;
  return (
    <div className="card">
      <h3>
        {title}{" "}
        <span className="dim">
          {first ? first.values.length > 1 && "old → new, where they differ" : "The comments say nothing."}
        </span>
      </h3>
      <dl className="facts">
        {facts.map(({ label, values, tag }) => {
          const distinct = [...new Set(values)];
          return (
            <div key={label} className={distinct.length > 1 ? "differs" : undefined}>
              <dt>
                {label} {tag && <span className="badge">{tag}</span>}
              </dt>
              <dd>{distinct.map((value) => value ?? "none").join(" → ")}</dd>
            </div>
          );
        })}
      </dl>
    </div>
  );
}
