import fc from "fast-check";
import { expect, test } from "vitest";
import { flatPallet } from "../../testing/rust.ts";
import { GRAMMAR } from "../../testing/weights.ts";
import { loadGrammar } from "../rust/grammar.ts";
import { readPlainOutline } from "../rust/recovery.ts";
import { readOutline, SUBSTRATE } from "./format.ts";
import { ShortCut } from "./short-cut.ts";

const withTree = await loadGrammar(GRAMMAR);
const mostly = (usual, ...rare) => fc.oneof({ arbitrary: usual, weight: 40 }, fc.constantFrom(...rare));
const join = (...pieces) =>
  fc
    .tuple(...pieces.map((piece) => (typeof piece === "string" ? fc.constant(piece) : piece)))
    .map((all) => all.join(""));
const many = (item, maxLength) => fc.array(item, { maxLength }).map((all) => all.join(""));

const number = mostly(
  fc.oneof(
    fc.nat().map(String),
    fc.nat().map((n) => n.toLocaleString("en-US").replaceAll(",", "_")),
    fc.constant("0"),
  ),
  ...[
    "0b101",
    "0x1f",
    "1.5",
    "1e3",
    "007",
    "1i32",
    "5u32",
    "5u64",
    "K1",
    "x.0",
    "1.into()",
    "1 as u8",
    "1_",
    "n",
    "1 1",
  ],
  ...["9007199254740993", "18_446_744_073_709_551_000", "18446744073709551615", "18446744073709551616"],
);
const component = mostly(
  fc.constantFrom("n.into()", "n as u64", "n as Weight"),
  "m.into()",
  "z.into()",
  "n",
  "2",
  "n as u8",
  "n.into(), 1",
);
const term = mostly(
  fc.oneof(
    join("Weight::from_parts(", number, ", ", number, ")"),
    join("Weight::from_all(", number, ").saturating_mul(", component, ")"),
    join("(", number, " as Weight).saturating_mul(", component, ")"),
    join("(", number, " as Weight)"),
    join("T::DbWeight::get().reads_writes(", number, ", ", number, ")"),
    join("RocksDbWeight::get().writes((", number, " as u64).saturating_mul(", component, "))"),
  ),
  ...[
    "Weight::MAX",
    "Weight::max_value()",
    "Weight::zero()",
    "Self::f0(2)",
    "1 + 2",
    "3 as Weight",
    "n.into()",
    "u8::from(7)",
  ],
  ...[
    "Weight::from(1)",
    "Weight::from_parts(Weight::zero(), 1)",
    "a::get().reads(1)",
    "1.saturating_add(2)",
    "{ 1 }",
    "(",
    "7",
  ],
  ...["(2 as u64).saturating_mul(n.into()).saturating_mul(n.into())", "Weight::zero().reads(1)", "1).saturating_mul(2"],
);
const gap = mostly(
  fc.constantFrom("\n\t\t", "\n\n", "\n// Standard Error: 12 }\n", "\n// fn fake() -> Weight { 9 }\n"),
  ...[
    "",
    " \n",
    " // 4\n",
    "/* 3 */",
    "\n/* \n}\n */\n",
    "\n//\u2028 + 1\n",
    ";\n",
    "\n// The range of component `n` is `[7, 8]`\n",
  ],
);
const comment = mostly(
  fc.constantFrom("\t/// The range of component `n` is `[1, 9]`.\n", "\t// Storage: A B (r:1 w:0)\n", "\n", "//// x\n"),
  ...[
    "//! inner\n",
    "// }\n",
    "// fn old(n: u32) -> Weight {\n",
    "/// The range of component `n` is `[9, 1]`.\n",
    "#[inline]\n",
    "// ]\n",
    "// */\n",
  ],
);
const item = mostly(
  join(
    many(comment, 3),
    mostly(fc.constantFrom("\t", "\tpub ", "\tpub(crate) "), "#[cfg(test)]\n", "#[inline] ", "const ", "const\n"),
    "fn f",
    fc.nat(30),
    mostly(
      fc.constantFrom("(n: u32, )", "(_m: u32, n: u32)"),
      "()",
      "(_n: u32)",
      "(n: Foo)",
      "(n: u32, _n: u32)",
      "(n: u64)",
    ),
    " -> Weight {",
    gap,
    term,
    many(join(gap, ".saturating_add(", term, ")"), 3),
    gap,
    mostly(fc.constant("}\n"), "} // end\n", "}}\n", ""),
  ),
  ...[
    "fn g() -> Weight;\n",
    "const K1: u64 = 3;\n",
    "fn h() {\nfn inner() -> Weight {\n1\n}\n}\n",
    "m! {\nfn i() -> Weight {\n1\n}\n}\n",
    "}\n",
  ],
);
const block = join(
  mostly(
    fc.constantFrom(
      "impl<T> pallet_a::WeightInfo for WeightInfo<T>",
      "impl WeightInfo for ()",
      "impl Other",
      "trait WeightInfo",
    ),
    ...["#[cfg(test)] mod tests", "mod inner", "#[cfg(test)] impl X", "#[cfg(test)]\nimpl X", "impl X /* a */"],
  ),
  " {\n",
  many(item, 3),
  "}\n",
);
const file = join(
  fc.constantFrom("", "#![allow(unused)]\n", "//! AUTO-GENERATED\nuse a::{b, c};\n"),
  block,
  many(block, 1),
);

test("the short cut gives what the plain parse gives", () => {
  // One reader throughout, so that what it learns from one file serves the next.
  const read = SUBSTRATE.create(withTree);
  const shortCut = new ShortCut(withTree);
  const runs = Number(process.env.RUNS ?? 3000);
  let taken = 0;
  fc.assert(
    fc.property(file, (text) => {
      expect({ ...read(text, "x.rs"), frame: undefined }).toEqual(readOutline(text, readPlainOutline(text, withTree)));
      if (shortCut.read(text)?.functions.length) taken++;
    }),
    { numRuns: runs },
  );
  expect(taken).toBeGreaterThan(runs / 5);
});

test("tree-sitter sees each shape once", () => {
  let parses = 0;
  const read = SUBSTRATE.create((text, use) => {
    parses++;
    return withTree(text, use);
  });
  for (let seed = 1; seed <= 20; seed++) {
    expect(read(`#![allow(unused)]\n${flatPallet({ a: seed, b: seed * 1000 })}`, "x.rs").functions).toHaveLength(2);
  }
  expect(parses).toBe(2);
});
