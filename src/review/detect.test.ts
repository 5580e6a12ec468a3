import { describe, expect, test } from "vitest";
import { METHODS } from "../model/settings.ts";
import { describeFinding } from "../report/words/finding.ts";
import { RELEASED_CASES, reviewCase } from "../testing/released-entries.ts";
import { fn, header, pallet, parts, slope } from "../testing/rust.ts";
import { compare } from "../testing/weights.ts";
import { detectFindings } from "./detect.ts";

function detect(comparison, earlier) {
  const steps = detectFindings(comparison, new Map(), earlier);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

const told = ({ open }, comparison) =>
  open.map((each) => `${each.severity} ${Boolean(each.isExisting)} ${describeFinding(each, comparison)}`);

describe("after a change of method", () => {
  test.each(RELEASED_CASES)("keeping findings gives what detecting them anew does, for $name", async (each) => {
    const earlier = detect((await reviewCase(each)).comparison);
    for (const method of METHODS) {
      const { comparison } = await reviewCase(each, { method });
      expect(told(detect(comparison, earlier), comparison)).toEqual(told(detect(comparison), comparison));
    }
  });

  const sweep = (date, top) => ({
    "alpha/src/weights/pallet_x.rs":
      header({ date, steps: 2 }) + pallet(fn("sweep", parts(1) + slope("n", 1e10), { n: [0, top] })),
  });
  const under = (method) => compare(sweep("2026-01-01", 10), sweep("2026-02-01", 500), { method });
  const earlier = detect(under("asymptotic"));
  const isKept = (kind, method) => detect(under(method), earlier).byKind.get(kind) === earlier.byKind.get(kind);

  test("only the kinds that read compared values are detected again", () => {
    expect(earlier.open.map(({ kind }) => kind)).toEqual(["over-block-limit", "few-samples", "range-changed"]);
    expect(["over-block-limit", "few-samples", "large-drift"].map((kind) => isKept(kind, "base"))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("the kinds that read formulas are detected again if a function loses its row", () => {
    expect(under("exact-worst").rows).toEqual([]);
    expect(["over-block-limit", "few-samples"].map((kind) => isKept(kind, "exact-worst"))).toEqual([false, true]);
  });
});
