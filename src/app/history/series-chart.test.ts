import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { DB_PRESETS } from "../../model/database.ts";
import { SeriesChart } from "./series-chart.tsx";

// These two reach the page's store, which needs a browser. A series without steps links to nothing.
vi.mock("./target.ts", () => ({}));
vi.mock("../common/links.tsx", () => ({}));

const levels = [{ from: 1, file: "a.rs", values: { time: 5n, proof: 0n }, causes: [] }];
const series = { extrinsic: "f", format: "substrate", at: new Map(), db: DB_PRESETS.rocksdb, levels };

function textOf(gap, isWhole) {
  const revisions = [{ ref: "v1", gap }, { ref: "v2" }];
  return renderToStaticMarkup(createElement(SeriesChart, { series, revisions, isWhole }));
}

test("a series is said to have no step only once the reading has ended, and only where it was read", () => {
  expect(textOf("It has not been read yet.", false)).not.toContain("no step");
  expect(textOf("It is lost.", true)).toContain("It has no step in the revisions that were read.");
  expect(textOf(undefined, true)).toContain("It has no step in these revisions.");
});
