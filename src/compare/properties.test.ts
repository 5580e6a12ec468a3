import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS } from "../model/settings.ts";
import { splitChange } from "../review/rows/split.ts";
import { formula, style, valueOfFormula, writeFunction } from "../testing/formulas.ts";
import { fn, fuelCosts, header, light, pallet, parts, slope } from "../testing/rust.ts";
import { compare, costAt, parse, view } from "../testing/weights.ts";

const MEASURES = ["time", "proof", "reads", "writes"];
const method = fc.constantFrom(...METHODS);
const point = fc.record({ a: fc.nat(2000), n: fc.nat(2000), x: fc.nat(2000) });
const fileOf = (formulas) => ({
  "x.rs": header() + pallet(...formulas.map((each, index) => writeFunction(`f${index}`, each))),
});
const underOldNames = (row, at) => ({
  ...at,
  ...Object.fromEntries([...(row.old.renamed ?? [])].map(([old, next]) => [old, at[next]])),
});

test("a formula in any dialect and layout parses back to its values", () => {
  fc.assert(
    fc.property(formula, style, point, (given, look, at) => {
      const [parsed] = parse(pallet(writeFunction("f", given, look))).functions;
      // There was no proof size in 2020.
      const expected = MEASURES.map((id) =>
        id === "proof" && look.dialect === "2020" ? 0n : valueOfFormula(given, id, at),
      );
      expect(costAt(parsed, at)).toEqual(expected);
      const ranges = Object.entries(given.slopes).map(([name, [, [min, max]]]) => [
        name,
        { min: BigInt(min), max: BigInt(max) },
      ]);
      expect([...parsed.ranges]).toEqual(ranges);
    }),
    { numRuns: 400 },
  );
});

test("a revision against itself has no changes, and no findings of its own", () => {
  fc.assert(
    fc.property(fc.array(formula, { minLength: 1, maxLength: 5 }), method, (formulas, method) => {
      const { counts, review, comparison } = view(compare(fileOf(formulas), fileOf(formulas), { method }), {
        threshold: 0,
      });
      expect([counts.unchanged, comparison.problems]).toEqual([formulas.length, []]);
      expect([review.findings, review.causes, review.drift, review.spotlights]).toEqual([[], [], [], []]);
    }),
  );
});

test("the parts of a change add up, each worked out by itself", () => {
  fc.assert(
    fc.property(formula, formula, fc.constantFrom("asymptotic", "base", "guess-worst"), (before, after, method) => {
      const [row] = compare(fileOf([before]), fileOf([after]), { method }).rows;
      for (const id of MEASURES) {
        const { old, new: next, at } = row.measures[id];
        const split = splitChange(row, id);
        expect(split.reduce((sum, { delta }) => sum + delta, 0n)).toBe(next - old);
        // `saturation` takes what is left, so the sum proves something only without it.
        expect(split.map(({ kind }) => kind)).not.toContain("saturation");
        const moved = (measure) =>
          valueOfFormula(after, measure, Object.fromEntries(at)) -
          valueOfFormula(before, measure, underOldNames(row, Object.fromEntries(at)));
        if (id === "time")
          expect(split.slice(-2).map(({ delta }) => delta)).toEqual([
            moved("reads") * 25_000_000n,
            moved("writes") * 100_000_000n,
          ]);
      }
    }),
  );
});

test("the parts add up through saturation and rounding down", () => {
  const huge = (factor) => ({ "x.rs": pallet(fn("f", parts(5) + slope("n", factor), { n: [0, 4] })) });
  expect(splitChange(compare(huge(1), huge(2n ** 62n)).rows[0], "time").map(({ delta }) => delta)).toEqual([
    0n,
    2n ** 64n - 4n,
    0n,
    0n,
    -6n,
  ]);
  const gas = (base, divisor) => ({ "x.rs": fuelCosts({ a: light(base, divisor) }) });
  expect(splitChange(compare(gas(1, 3), gas(5, 7)).rows[0], "gas").map(({ delta }) => delta)).toEqual([
    4n,
    142_857n - 333_333n,
  ]);
});

test("no point inside the ranges beats the corner of guess-worst", () => {
  fc.assert(
    fc.property(formula, formula, fc.array(point, { minLength: 10, maxLength: 10 }), (before, after, points) => {
      const [row] = compare(fileOf([before]), fileOf([after]), { method: "guess-worst" }).rows;
      for (const raw of points) {
        const inside = [...row.spans].map(([name, { min, max }]) => [
          name,
          min + (BigInt(raw[name]) % (max - min + 1n)),
        ]);
        const at = underOldNames(row, Object.fromEntries(inside));
        for (const id of MEASURES) {
          const priced = (side) =>
            valueOfFormula(side, id, at) +
            (id === "time"
              ? 25_000_000n * valueOfFormula(side, "reads", at) + 100_000_000n * valueOfFormula(side, "writes", at)
              : 0n);
          const { old, new: next } = row.measures[id];
          // Where both are zero at a corner nothing changes, which counts as a ratio of 1.
          const [worstOld, worstNew] = old === next ? [1n, 1n] : [old, next];
          expect(priced(after) * worstOld <= worstNew * priced(before)).toBe(true);
        }
      }
    }),
    { numRuns: 300 },
  );
});
