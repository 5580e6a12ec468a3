import { expect, test } from "vitest";
import { DEFAULT_FILTERS } from "../compare/view.ts";
import { DEFAULT_SETTINGS, METHODS } from "../model/settings.ts";
import { snapshotOf } from "../runtime/snapshot.ts";
import { fn, header, pallet, parts, slope } from "../testing/rust.ts";
import { flat, parse } from "../testing/weights.ts";
import { Analysis } from "./analysis.ts";
import { WRITERS } from "./outputs.ts";

const PATH = "alpha/src/weights/pallet_x.rs";

const file = (date, base, top) =>
  parse(
    header({ date, steps: 2 }) +
      pallet(
        fn("fixed", parts(base)),
        fn("tilted", parts(base) + slope("n", 1e12 / base), { n: [0, 10] }),
        fn("widened", parts(1) + slope("n", 1e10), { n: [0, top] }),
      ),
  );

function analysis() {
  const files = new Map([
    ["v1", file("2026-01-01", 1e6, 10)],
    ["v2", file("2026-02-01", 2e6, 500)],
  ]);
  const side = (ref) => snapshotOf({ ref }, [{ path: PATH, id: ref, content: ref }], []);
  return new Analysis({ old: side("v1"), new: side("v2"), pathPattern: "" }, files);
}

const viewOf = (own, method, filters) =>
  own.reviewer({ ...DEFAULT_SETTINGS, method }).view({ ...DEFAULT_FILTERS, ...filters });

test("no earlier method or filter shows in a later view", () => {
  const used = analysis();
  const changes = [{}, { text: "tilted" }, { text: "tilted", threshold: 90 }, { unit: "proof" }, { extrinsic: "^f" }];
  for (const method of METHODS) {
    for (const filters of changes) {
      const [again, anew] = [used, analysis()].map((own) => WRITERS.json(viewOf(own, method, filters), {}));
      expect(again).toBe(anew);
    }
  }
});

test("a change of method keeps the rows and the findings that do not depend on it", () => {
  const own = analysis();
  const [first, second] = ["asymptotic", "base"].map((method) => viewOf(own, method));
  const isKept = (row) => first.comparison.rows.includes(row);
  expect(second.comparison.rows.filter(isKept).map(({ extrinsic }) => extrinsic)).toEqual(["fixed"]);
  const overrunOf = ({ review }) => flat(review.findings).find(({ kind }) => kind === "over-block-limit");
  expect(overrunOf(first).row.extrinsic).toBe("widened");
  expect(overrunOf(second).row).toBe(overrunOf(first).row);
});
