import { type ReactNode, useDeferredValue, useMemo } from "react";
import type { View } from "../../compare/view.ts";
import { Distribution } from "./distribution.tsx";
import { Movers } from "./movers.tsx";

export default function Overview({ view: { named } }: { view: View }): ReactNode {
  // The marker of an unsupported call is no cost, and has no percentage worth drawing.
  const rows = useMemo(() => named.filter(({ row, headline }) => headline && !row.switched), [named]);
  // Each chart settles its layout in one task, so the second waits for the first.
  const isSecondDue = useDeferredValue(true, false);
  return (
    <div className="overview">
      <section className="panel" aria-label="Distribution of changes">
        <h2>
          Distribution <span className="dim">changed rows by their worst percent change</span>
        </h2>
        <Distribution rows={rows} />
      </section>
      <section className="panel" aria-label="Largest movers">
        <h2>
          Largest movers <span className="dim">up and down, on a log scale</span>
        </h2>
        {isSecondDue ? <Movers rows={rows} /> : <div className="chart" />}
      </section>
    </div>
  );
}
