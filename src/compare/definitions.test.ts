// Which definition, component and range a row stands for.

import { describe, expect, test } from "vitest";
import { METHODS } from "../model/settings.ts";
import { flatPallet, fn, pallet, parts, slope } from "../testing/rust.ts";
import { compare, parse, told, view } from "../testing/weights.ts";

const between = (before, after, options) => compare({ "x.rs": before }, { "x.rs": after }, options);
const moves = ({ rows }) =>
  rows.flatMap(({ extrinsic, change, measures: { time } }) =>
    change === "unchanged" ? [] : `${extrinsic} ${time.old} ${time.new}`,
  );
const impl = (head, time) => `${head} {\n${fn("f", parts(time))}}\n`;

describe("nothing hides the real implementation", () => {
  test.each([
    ["a mock", "impl WeightInfo for TestWeightInfo", "impl WeightInfo for ()", "f"],
    ["a mock, of a default", "impl WeightInfo for MockWeights", "trait WeightInfo", "f"],
    ["a stand-in of any name", "impl WeightInfo for Free", "impl WeightInfo for ()", "()::f"],
    ["an inherent method", "impl Ledger", "impl WeightInfo for ()", "()::f"],
    ["a trait's default", "trait WeightInfo", "impl WeightInfo for ()", "f"],
  ])("%s", (_, other, real, name) => {
    const file = (time) => impl(other, 0) + impl(real, time);
    expect(moves(between(file(10), file(90)))).toEqual([`${name} 10 90`]);
  });

  test("the generator's twin for () is no second row, until it parts from its function", () => {
    const file = (named, unit) => impl("impl WeightInfo for Named", named) + impl("impl WeightInfo for ()", unit);
    expect(moves(between(file(1, 1), file(2, 2)))).toEqual(["f 1 2"]);
    expect(moves(between(file(1, 1), file(1, 0)))).toEqual(["()::f 1 0"]);
  });

  test("a default calls the implementation, not the default beside it", () => {
    const file = (time) =>
      `trait WeightInfo {\n${fn("f", parts(0))}${fn("g", "Self::f() * 2")}}\n${impl("impl WeightInfo for Named", time)}`;
    expect(moves(between(file(1), file(5)))).toEqual(["g 2 10", "f 1 5"]);
  });
});

test.each(METHODS)("a renamed component is the same one under %s", (method) => {
  const file = (name) => pallet(fn("f", parts(10) + slope(name, 1) + slope("a", 3), { a: [0, 9], [name]: [0, 100] }));
  const { rows } = between(file("n"), file("x"), { method });
  expect(rows).toMatchObject([{ change: "unchanged", notes: [{ kind: "renamed", names: ["n", "x"] }] }]);
});

test.each([
  ["Self::f(n) * 10", null, "0..1000"],
  ["Self::f(2 * n + 10)", null, "0..495"],
  ["Self::f(n)", [1, 7], "1..7"],
  ["Self::narrow(n)", null, "0..5"],
  ["Self::f(3) * n as u64", null, "0..100"],
])("%s with its own range %j runs over %s", (body, own, expected) => {
  const file = pallet(
    fn("f", parts(1) + slope("m", 1), { m: [0, 1000] }),
    fn("narrow", "Self::f(k)", { k: [0, 5] }),
    fn("g", body, { n: own }),
  );
  const { min, max } = between(file, file).rows[2].spans.get("n");
  expect(`${min}..${max}`).toBe(expected);
});

test("a file's own `zero` is not Weight's, and only Weight and its aliases are weights", () => {
  const own = (time) =>
    `impl W for SubstrateWeight {\n${fn("zero", parts(time))}${fn("f", "SubstrateWeight::<T>::zero() + Weight::zero()")}}`;
  expect(moves(between(own(1), own(2)))).toEqual(["zero 1 2", "f 1 2"]);
  expect(parse(pallet(fn("f", "OtherWeight::zero()"))).broken).toHaveLength(1);
  const typed = parse(
    "use a::{Weight as XcmWeight};\nfn votes() -> VoteWeight { 5 }\nfn f() -> XcmWeight { XcmWeight::from_parts(1, 0) }",
  );
  expect(typed.functions.map(({ name }) => name)).toEqual(["f"]);
});

test("one shared function name does not make a new pallet an old one", () => {
  const side = (name, time) => ({ [`k/src/weights/${name}.rs`]: flatPallet({ execute: time }) });
  const { comparison, review } = view(compare(side("pallet_sudo", 3e12), side("pallet_bridge", 3.1e12)));
  expect([comparison.renames, told(review.findings)]).toEqual([
    [],
    [expect.stringMatching(/^error over-block-limit.*newly added/)],
  ]);
});

test.each([
  [2.1e12, 4.1e12, "findings"],
  [3e12, 3.3e12, "findings"],
  [3e12, 3.29e12, "existing"],
])("over the block, %d becoming %d is among the %s", (before, after, where) => {
  expect(told(view(between(flatPallet({ f: before }), flatPallet({ f: after }))).review[where])).toEqual([
    expect.stringContaining("over-block-limit"),
  ]);
});

test("a mock that two `cfg`s define is no problem, and its file of helpers is skipped", () => {
  const mock = (cfg, time) => `#[cfg(${cfg})]\nimpl WeightInfo for TestWeightInfo {\n${fn("enter", parts(time))}}\n`;
  const helper = "pub fn total<T: Config>(all: &[Vote]) -> Weight { T::WeightInfo::enter() }";
  const text = mock('feature = "a"', 1) + mock('not(feature = "a")', 0) + helper;
  expect(compare({ "weights.rs": text }, { "weights.rs": text })).toMatchObject({
    rows: [],
    problems: [],
    skipped: [{}],
  });
});
