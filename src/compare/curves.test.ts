// Hand-written formulas that are no straight line.

import fc from "fast-check";
import { expect, test } from "vitest";
import { fn, pallet, parts, reads } from "../testing/rust.ts";
import { compare, costAt, parse } from "../testing/weights.ts";

const RANGES = { n: [0, 10], m: [0, 10] };
const file = (body) => pallet(fn("f", body, RANGES));
const rowOf = (before, after, options) => compare({ "x.rs": file(before) }, { "x.rs": file(after) }, options).rows[0];

test.each([
  [`${parts(5, 9)}.saturating_sub(${parts(7, 2)})`, [0, 7]],
  [parts("(n as u64 * 10 - 1) / 4"), [7, 0]],
  [parts("n as u64 * m as u64"), [12, 0]],
  [parts("(n * 100) as u8 as u64"), [44, 0]],
  [`${parts(5, 1)}.max(${parts(2, 9)})`, [5, 9]],
  [parts("n.min(2) as u64", "core::cmp::max(n, m) as u64"), [2, 4]],
  [`if n > 1 { ${parts(5, 1)} } else { ${parts(2, 9)} }`, [5, 9]],
  [`match n { 0 => ${parts(1)}, _ => ${parts(8)} }`, [8, 0]],
  [`if 1 > 2 { ${parts(9)} } else { ${parts(2)} }`, [2, 0]],
  ["Default::default()", [0, 0]],
  [`let mut w = ${parts(3)}; let x = { w = ${parts(4)}; 2 }; w * x`, [8, 0]],
])("%s at n = 3 and m = 4", (body, expected) => {
  const { functions, broken } = parse(file(body));
  expect(broken).toEqual([]);
  expect(costAt(functions[0], { n: 3, m: 4 }).slice(0, 2)).toEqual(expected.map(BigInt));
});

test("`max` prices storage first, and the reads follow the winner", () => {
  const body = `${parts(1)}${reads(2)}.max(${parts(30_000_000)})`;
  const valuesAt = (read) => {
    const { time, reads: count } = rowOf(body, body, { db: { read, write: 0n } }).measures;
    return [time.new, count.new];
  };
  expect(valuesAt(25_000_000n)).toEqual([50_000_001n, 2n]);
  expect(valuesAt(1n)).toEqual([30_000_000n, 0n]);
});

test("the worst rise is found where it lies between the corners", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), (peak) => {
      const tent = parts(`100 + (n as u64 * ${10 - peak}).min((10 - n as u64) * ${peak})`);
      const { time } = rowOf(parts(100), tent, { method: "exact-worst" }).measures;
      expect([time.at.get("n"), time.new]).toEqual([BigInt(peak), BigInt(100 + peak * (10 - peak))]);
    }),
  );
});
