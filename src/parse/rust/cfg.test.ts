import { expect, test } from "vitest";
import { marksTest, onChain, pathVariantsOf } from "./cfg.ts";

const [STD, A, B] = ["std", "a", "b"].map((name) => `feature="${name}"`);

test.each([
  `cfg(${STD})`,
  "cfg(test)",
  'cfg(feature="fast-runtime")',
  `cfg(all(${A},feature="try-runtime"))`,
  `cfg(any(feature="runtime-benchmarks",${STD},))`,
  `cfg(not(not(${STD})))`,
  `cfg(all(${A},not(${A})))`,
  "cfg(any())",
  `cfg_attr(not(${STD}),cfg(false))`,
])("the chain's build lacks an item with %s", (attribute) => {
  expect(onChain([attribute]).isOffChain).toBe(true);
});

test.each([
  [`cfg(not(${STD}))`, []],
  [`cfg(any(${A},not(test)))`, []],
  [`cfg(any(${STD},${A}))`, [`cfg(${A})`]],
  [`cfg(all(${B},not(${STD}),${A}))`, [`cfg(all(${A},${B}))`]],
  ['cfg(feature="std-extras")', ['cfg(feature="std-extras")']],
  [`cfg(not(${STD},${A}))`, [`cfg(not(${STD},${A}))`]],
  [`cfg_attr(${STD},derive(Debug))`, []],
  [`cfg_attr(not(${STD}),no_std,derive_impl(A,B))`, ["derive_impl(A,B)"]],
  [`cfg_attr(${A},cfg_attr(${B},x))`, [`cfg_attr(all(${A},${B}),x)`]],
  [`cfg_attr(${A},cfg(${STD}))`, [`cfg(not(${A}))`]],
  ["allow(dead_code)", []],
])("on the chain, %s leaves %j", (attribute, attributes) => {
  expect(onChain([attribute])).toEqual({ isOffChain: false, attributes });
});

test("a condition that is nested without end stays undecided", () => {
  const attribute = `cfg(${"all(".repeat(20_000)}${STD}${")".repeat(20_000)})`;
  expect(onChain([attribute])).toMatchObject({ isOffChain: false, attributes: [expect.stringMatching(/^cfg\(all/)] });
});

test.each([
  ["test", true],
  [`cfg(all(any(${A},${B}),test))`, true],
  ["cfg(not(test))", false],
  [`cfg(any(test,${STD}))`, false],
  ['cfg(feature="test")', false],
  ["cfg_attr(test,derive(Debug))", false],
])("%s marks a test: %s", (attribute, expected) => {
  expect(marksTest(attribute)).toBe(expected);
});

test("a module has one variant for each file that a feature may choose", () => {
  expect(pathVariantsOf([`cfg_attr(${A},path="a.rs")`])).toEqual([[`cfg(${A})`, 'path="a.rs"'], [`cfg(not(${A}))`]]);
  expect(pathVariantsOf([`cfg_attr(${A},path="a.rs")`, `cfg_attr(not(${A}),path="b.rs")`])).toEqual([
    [`cfg(${A})`, 'path="a.rs"'],
    [`cfg(not(${A}))`, 'path="b.rs"'],
  ]);
});
