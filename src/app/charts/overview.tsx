import type { ReactNode } from "react";
import type { View } from "../../compare/view.ts";
import { Distribution } from "./distribution.tsx";
import { Movers } from "./movers.tsx";

export default function Overview({ view }: { view: View }): ReactNode {
  return (
    <div className="overview">
      <section className="panel" aria-label="Distribution of changes">
        <h2>
          Distribution <span className="dim">changed rows by their worst percent change</span>
        </h2>
        <Distribution rows={view.named} />
      </section>
      <section className="panel" aria-label="Largest movers">
        <h2>
          Largest movers <span className="dim">up and down, on a log scale</span>
        </h2>
        <Movers rows={view.named} />
      </section>
    </div>
  );
}
