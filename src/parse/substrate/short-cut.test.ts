import fc from "fast-check";
import { expect, test } from "vitest";
import { flatPallet } from "../../testing/rust.ts";
import { GRAMMAR } from "../../testing/weights.ts";
import { createSubstrateReader, readPlainly } from "../substrate/format.ts";
import { loadGrammar } from "./grammar.ts";
import { createShapeReader } from "./shapes.ts";

const withTree = await loadGrammar(GRAMMAR);
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 24 }, rare);
const join = (...pieces) =>
  fc
    .tuple(...pieces.map((piece) => (typeof piece === "string" ? fc.constant(piece) : piece)))
    .map((all) => all.join(""));
const many = (item, maxLength) => fc.array(item, { maxLength }).map((all) => all.join(""));

const number = mostly(
  join(
    fc.oneof(
      fc.nat().map(String),
      fc.bigInt(0n, 2n ** 63n).map((n) => `0x${n.toString(16)}`),
      fc.nat().map((n) => n.toLocaleString("en-US").replaceAll(",", "_")),
    ),
    fc.constantFrom("", "", "u64", "_u64", " as u64", " as Weight", "u32 as u64"),
  ),
  fc.constantFrom(
    "0b101",
    "0o17",
    "1.5",
    "1e3",
    "007",
    "0x1f32",
    "1i32",
    "K1",
    "18446744073709551616",
    "x.0",
    "1.into()",
    "0b12",
    "0x_",
  ),
);
const gap = mostly(
  fc.constantFrom("", " ", "\n\t\t", " // Standard Error: 12 }\n", "\n// fn fake() -> Weight { 9 }\n"),
  fc.constantFrom("/* 3 */", "/* // */", '// "\n', "//\u2028 + 1\n"),
);
const term = fc.oneof(
  join("Weight::from_parts(", number, ",", gap, number, ")"),
  join("Weight::from_ref_time(", number, ").saturating_mul(n.into())"),
  join("T::DbWeight::get().reads_writes(", number, ", ", number, ")"),
  join("(", number, " + n as u64 * ", number, ")"),
);
const body = join(
  mostly(
    fc.constant(""),
    fc.oneof(
      join("let n = ", number, ";"),
      fc.constantFrom("Self::f0(2) + ", "return ", "{1} + ", "(", "m!(4) + ", "let _ = '}';"),
    ),
  ),
  term,
  many(join(gap, ".saturating_add(", term, ")"), 3),
);
const item = mostly(
  join(
    fc.constantFrom("", "\t/// The range of component `n` is `[1, 9]`.\n"),
    mostly(fc.constantFrom("\t", "\tpub ", "\tpub(crate) "), fc.constantFrom("#[cfg(test)]\n", "#[inline] ", "const ")),
    "fn f",
    fc.nat(30),
    mostly(
      fc.constantFrom("(n: u32, )", "(n: u32, _m: u64)"),
      fc.constantFrom("()", "(_n: u32)", "(n: Foo)", "(&self, n: u32)"),
    ),
    " -> Weight {",
    gap,
    body,
    gap,
    "}\n",
  ),
  fc.constantFrom(
    "fn g() -> Weight;\n",
    "const K1: u64 = 3;\n",
    "fn h() { fn inner() -> Weight { 1 } }\n",
    "m! { fn i() -> Weight { 1 } }\n",
    "}\n",
  ),
);
const block = join(
  mostly(
    fc.constantFrom(
      "impl<T> p::WeightInfo for WeightInfo<T>",
      "impl WeightInfo for ()",
      "impl Other",
      "trait WeightInfo",
    ),
    fc.constantFrom("#[cfg(test)] mod tests", "mod inner", "#[cfg(test)] impl X"),
  ),
  " {\n",
  many(item, 4),
  "}\n",
);
const file = join(
  fc.constantFrom("", "#![allow(unused)]\n", "//! AUTO-GENERATED\nuse a::{b, c};\n"),
  block,
  many(block, 1),
);

test("the short cut gives what the plain parse gives", () => {
  // One reader throughout, so that shapes cached from one file serve the next.
  const read = createSubstrateReader(withTree);
  const readShapes = createShapeReader(withTree);
  let taken = 0;
  fc.assert(
    fc.property(file, (text) => {
      const result = read(text, "x.rs");
      expect(result).toEqual(readPlainly(text, withTree));
      if (readShapes(text) && result.functions.length > 0 && result.broken.length === 0) taken++;
    }),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(150);
});

test("tree-sitter sees each shape once", () => {
  let parses = 0;
  const read = createSubstrateReader((text, use) => {
    parses++;
    return withTree(text, use);
  });
  for (let seed = 1; seed <= 20; seed++) {
    expect(read(`#![allow(unused)]\n${flatPallet({ a: seed, b: seed * 1000 })}`, "x.rs").functions).toHaveLength(2);
  }
  expect(parses).toBe(2);
});
