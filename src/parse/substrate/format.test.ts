import { describe, expect, test } from "vitest";
import { flatPallet, fn, pallet, parts } from "../../testing/rust.ts";
import { parse } from "../../testing/weights.ts";

const names = (items) => items.map(({ name }) => name);

test.each([
  ["no formulas", "pub trait WeightInfo { fn a() -> Weight; }", "x.rs", /no weight formulas/],
  ["a weigher", "impl Weigher for X { fn weigh(m: &Xcm) -> Weight { m.cost() } }", "weight.rs", /no weight formulas/],
  ["only test weights", `#[cfg(test)]\n${flatPallet({ a: 1 })}`, "x.rs", /outside its tests/],
  ["a mod.rs without a header", flatPallet({ a: 1 }), "weights/mod.rs", /mod\.rs/],
])("%s is skipped", (_, text, path, reason) => {
  expect(parse(text, path).reason).toMatch(reason);
});

test("a named type replaces the impl for () of its own trait only", () => {
  const file = parse("impl A for () { fn a() -> Weight { 1 } } impl B for Named { fn a() -> Weight { 2 } }");
  expect(file.functions.map(({ owner }) => owner)).toEqual(["()", "Named"]);
});

test("a generated mod.rs is read", () => {
  expect(names(parse(`//! THIS FILE WAS AUTO-GENERATED\n${flatPallet({ a: 1 })}`, "mod.rs").functions)).toEqual(["a"]);
});

test.each([
  [
    "an inner attribute on the first line",
    "#![allow(unused)] impl W for X { #[rustfmt::skip] fn a() -> Weight { 1 } }",
  ],
  ["an inner attribute over several lines", `#![allow(\n  unused,\n)]\n${flatPallet({ a: 1 })}`],
  ["a u64 where that is what a weight is", "impl WeightInfo for X { fn a() -> u64 { 5 as Weight } }"],
  [
    "no test module",
    `#[cfg(all(feature = "std", test))] mod t { ${flatPallet({ b: 1 })} } mod u { #![cfg(test)] ${flatPallet({ c: 1 })} } ${flatPallet({ a: 1 })}`,
  ],
  ["an inherent impl", "impl<T> Generic<T> { pub(crate) fn a() -> Weight { Weight::zero() } }"],
  ["only the impl for ()", "impl WeightInfo for () { fn a() -> Weight { 1 } }"],
  [
    "code in comments and strings",
    `/* ${flatPallet({ b: 1 })} */ const S: &str = "fn c() -> Weight { 1 }"; ${flatPallet({ a: 1 })}`,
  ],
])("reads %s", (_, text) => {
  const file = parse(text);
  expect([names(file.functions), file.broken, file.faults]).toEqual([["a"], [], []]);
});

describe("a broken function costs nothing else", () => {
  test.each([
    "Weight::from_parts(1, 0",
    "Weight::from_parts(1, 0)) }",
    "{ Weight::zero()",
    "Weight::zero().saturating_add(",
    "1 2 3",
    `Weight::zero()${".saturating_mul(1)".repeat(8000)}`,
    "Weight::zero()\n<<<<<<< ours\n.saturating_mul(1)\n=======\n.saturating_mul(2)\n>>>>>>> theirs",
  ])("case %#", (body) => {
    const file = parse(pallet(fn("a", parts(1)), fn("bad", body), fn("c", parts(3), { n: [1, 2] })));
    expect([names(file.functions), names(file.broken), file.faults]).toEqual([["a", "c"], ["bad"], []]);
    expect(file.functions[1].ranges.get("n")).toEqual({ min: 1n, max: 2n });
  });
});

test.each([
  ["a file cut short", flatPallet({ a: 1, b: 2 }).slice(0, -20), /syntax error/],
  ["a macro in the impl", pallet(fn("a", parts(1)), "more_weights!();\n"), /macro `more_weights!`/],
  [
    "a conflict between functions",
    pallet("<<<<<<< ours\n", fn("a", "1"), "=======\n", fn("a", "2"), ">>>>>>> theirs\n"),
    /merge conflict/,
  ],
])("%s is a fault of the file", (_, text, reason) => {
  expect(parse(text).faults[0].message).toMatch(reason);
});

describe("ranges", () => {
  const withComments = (comments) => parse(pallet(`${comments}\n`, fn("a", "n as Weight", { n: null })));
  const range = (text) => `/// The range of component \`n\` is \`${text}\`.`;

  test.each([
    range("[1_000, 2_000]"),
    "// The range of component n is [1000,2000]",
    `${range("[1000, 2000]")}\n#[allow(\n  unused,\n)]`,
    `/// The range of component \`m\` is \`[0, 1]\`. ${range("[1000, 2000]")}`,
    `${range("[1000, 2000]")}\n#[inline]\n`,
    "/**\n * The range of component `_n` is `[1000, 2000]`.\n */",
  ])("reads %s", (comments) => {
    expect(withComments(comments).functions[0].ranges.get("n")).toEqual({ min: 1000n, max: 2000n });
  });

  test("those of several instances are spanned", () => {
    expect(withComments(`${range("[2, 9]")}\n${range("[5, 100]")}`).functions[0].ranges.get("n")).toEqual({
      min: 2n,
      max: 100n,
      merged: true,
    });
  });

  test("that of a commented-out function is not the next one's", () => {
    expect(withComments(`// ${range("[2, 9]")}\n// fn gone(n: u32) -> Weight {\n// }`).functions[0].ranges.size).toBe(
      0,
    );
  });

  test.each(["[0, T::Max::get()]", "[9, 2]"])("%s is a problem, not 0 to 100", (text) => {
    expect(withComments(range(text)).broken).toMatchObject([{ name: "a", line: 2 }]);
  });
});

test("an import in the tests shadows nothing", () => {
  const tests = "#[cfg(test)]\nmod tests {\n\tuse other::weights::Base;\n}\n";
  const file = parse(`parameter_types! {\n\tpub const Base: Weight = Weight::from_parts(5, 0);\n}\n${tests}`);
  expect([file.broken, file.functions[0].cost.time.constant]).toEqual([[], 5n]);
});
