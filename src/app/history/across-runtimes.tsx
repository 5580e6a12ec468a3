import { type ReactNode, useMemo } from "react";
import type { Comparison, Row } from "../../compare/types.ts";
import { acrossRuntimes, countUnreadFiles } from "../../history/across.ts";
import { namesOf, plural } from "../../model/number-text.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { Figure } from "../common/figure.tsx";
import { Prose } from "../common/notice.tsx";
import { setLink } from "../state/store.ts";
import "../styles/history.css";

const NAMED_ITEMS = 6;

export default function AcrossRuntimes({ row, comparison }: { row: Row; comparison: Comparison }): ReactNode {
  const { peers, at } = useMemo(() => acrossRuntimes(row, comparison), [row, comparison]);
  const unread = countUnreadFiles(row, comparison);
  const measures = row.format.measures.filter(({ quantity }) => quantity !== "count");
  const topOf = (id: string): number => Math.max(1, ...peers.map(({ values }) => Number(values?.[id] ?? 0n)));
  return (
    <section className="card across" aria-label={`Across ${comparison.words.place}s`}>
      <h3>
        Across {comparison.words.place}s{" "}
        <span className="dim">on the new side{at.size > 0 && `, at ${describePoint(at)}`}</span>
      </h3>
      <ul>
        {peers.map(({ row: own, side, values, ownItems }) => (
          <li key={own.key} aria-current={own === row}>
            <span title={own.file}>
              {comparison.runtimes.get(own.runtime) || own.file}
              {own.source.usage.use === "unused" && <span className="dim"> (not in use)</span>}
            </span>
            {measures.map(({ id, label, quantity }) => (
              <span key={id} className="amount" title={label}>
                <span className="track">
                  <span style={{ width: `${(100 * Number(values?.[id] ?? 0n)) / topOf(id)}%` }} />
                </span>
                {values ? <Figure value={values[id] ?? 0n} quantity={quantity} /> : "unsupported"}
              </span>
            ))}
            <span className="dim">{[side.file.header?.date, side.file.header?.cpu].filter(Boolean).join(", ")}</span>
            {ownItems.length > 0 && (
              <span className="why">
                <Prose text={`Also touches ${namesOf(ownItems, NAMED_ITEMS)}`} />
              </span>
            )}
          </li>
        ))}
      </ul>
      {unread > 0 && (
        <p className="dim">
          Not downloaded, since they did not change: {plural(unread, "file")} of this pallet.{" "}
          <button type="button" onClick={() => setLink({ readIdentical: true })}>
            Download all unchanged files
          </button>
        </p>
      )}
    </section>
  );
}
