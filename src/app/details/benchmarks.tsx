import type { ReactNode } from "react";
import { plural } from "../../model/number-text.ts";
import { storageOf } from "../../review/rows/storage.ts";
import type { Excerpt } from "./excerpt.ts";

const SHOWN_ITEMS = 6;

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

/** For a row with one side, all its storage. The first few items are enough for the overview. */
export function ChangedStorage({ excerpts }: { excerpts: readonly Excerpt[] }): ReactNode {
  const all = storageFacts(excerpts);
  const hasSides = excerpts.length > 1;
  const listed = hasSides ? all.filter(({ tag }) => tag) : all;
  const whyNone =
    all.length > 0
      ? `None. Its comments list the same ${plural(all.length, "item")} on both sides.`
      : "Its comments list none.";
  const title = hasSides ? "Storage that changed" : "Storage";
  return (
    <section className="card" aria-label={title}>
      <h3>{title}</h3>
      {listed.length > 0 ? (
        <FactList facts={listed.slice(0, SHOWN_ITEMS)} />
      ) : (
        <p className="dim storage-note">{whyNone}</p>
      )}
      {listed.length > SHOWN_ITEMS && (
        <p className="dim storage-note">The Benchmark tab has {plural(listed.length - SHOWN_ITEMS, "more item")}.</p>
      )}
    </section>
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
      <FactList facts={facts} />
    </div>
  );
}

function FactList({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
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
  );
}
