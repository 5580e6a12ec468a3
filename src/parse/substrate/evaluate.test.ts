import fc from "fast-check";
import { expect, test } from "vitest";
import { U64_MAX as MAX } from "../../model/linear.ts";
import { fn, pallet } from "../../testing/rust.ts";
import { costAt, parse } from "../../testing/weights.ts";

const HELPERS = `const BASE: u64 = 2 * 0x10;
const FLOOR: Weight = Weight::from_parts(BASE, 1);
parameter_types! { pub const Extra: Weight = Weight::from_parts(9, 0); }
fn double(w: Weight) -> Weight { w.saturating_mul(2) }
impl<T> WeightInfo<T> { const OWN: u64 = 5; fn each(k: u32) -> Weight { Weight::from_parts(100, 0).saturating_mul(k.into()) } }
`;

function read(body, helpers = HELPERS) {
  const file = parse(pallet(fn("subject", body, { n: null, m: null })) + helpers);
  return [...file.functions, ...file.broken].find(({ name }) => name === "subject");
}

test.each([
  ["(5 as Weight).saturating_add((2 as Weight).saturating_mul(n as Weight))", [11, 0, 0, 0]],
  ["Weight::from_ref_time(5 as u64).saturating_add(Weight::from_proof_size(7))", [5, 7, 0, 0]],
  ["frame_support::weights::Weight::from_all(4)", [4, 4, 0, 0]],
  ["Weight::from_ref_time(3 as RefTimeWeight).scalar_saturating_mul(n as RefTimeWeight)", [9, 0, 0, 0]],
  ["Weight::from_components(1, 2)", [1, 2, 0, 0]],
  ["let w = Weight::from_all(BASE); const BASE: u64 = 999; w", [999, 999, 0, 0]],
  ["<T::DbWeight as Get<_>>::get().reads(1)", [0, 0, 1, 0]],
  ["Weight::zero()", [0, 0, 0, 0]],
  ["Weight::default()", [0, 0, 0, 0]],
  ["Weight::MAX", [MAX, MAX, 0, 0]],
  ["Weight::from_parts(u64::MAX, u32::MAX as u64)", [MAX, 2 ** 32 - 1, 0, 0]],
  ["Weight::from_parts(0xFF_u64, 0b11).saturating_mul(0o10u64)", [2040, 24, 0, 0]],
  ["Weight::from_parts(u64::from(n), m.into())", [3, 10, 0, 0]],
  ["T::DbWeight::get().reads_writes(2, n.into())", [0, 0, 2, 3]],
  ["ParityDbWeight::get().writes(1) + <T as frame_system::Config>::DbWeight::get().reads(4)", [0, 0, 4, 1]],
  ["Weight::from_parts(1 + 2 * n as u64, 0) + 2 * Weight::from_parts(1, 1) * m as u64", [27, 20, 0, 0]],
  ["let db = T::DbWeight::get(); let n = n + 1; db.reads(n.into())", [0, 0, 4, 0]],
  ["let mut w = Weight::zero(); w += FLOOR; w = w.saturating_mul(3); return w;", [96, 3, 0, 0]],
  ["const K: u64 = 7; Weight::from_parts(K + Self::OWN, FLOOR.proof_size())", [12, 1, 0, 0]],
  ["Self::each(m).saturating_add(WeightInfo::<T>::each(2)) + Extra::get()", [1209, 0, 0, 0]],
  ["double(Self::each(n))", [600, 0, 0, 0]],
  ["Weight::from_parts(18_446_744_073_709_551_000, 0).saturating_mul(n.into())", [MAX, 0, 0, 0]],
  ["Weight::MAX.saturating_mul(5).saturating_mul(0)", [0, 0, 0, 0]],
  ["Weight::from_parts(Weight::MAX.saturating_mul(2).ref_time() as u64, 0)", [MAX, 0, 0, 0]],
  ["Weight::from_parts(4_000_000_000u32.saturating_mul(2) as u64, 300u64 as u8 as u64)", [2 ** 32 - 1, 44, 0, 0]],
  ["Weight::from_parts(9_007_199_254_740_993, /* 7 */ 0) // + 1", [9_007_199_254_740_993n, 0, 0, 0]],
])("%s", (body, expected) => {
  expect(costAt(read(body), { n: 3, m: 10 })).toEqual(expected.map(BigInt));
});

test("where a weight is a bare u64, its maximum has no proof size", () => {
  expect(costAt(read("Weight::MAX.saturating_add(0 as Weight) // Weight::from_parts", ""))).toEqual([MAX, 0n, 0n, 0n]);
});

test.each([
  ["Weight::from_parts(OTHER, 0)", /`OTHER` is not defined in this file/],
  ["Weight::from_parts(elsewhere::BASE, 0)", /`elsewhere::BASE` is not defined/],
  ["T::WeightInfo::each(1)", /`T::WeightInfo::each\(\)` is not defined/],
  ["Self::subject(n, m)", /depends on itself/],
  ["<Self as other::Trait>::each(1)", /is not defined in this file/],
  ["use other::BASE; Weight::from_all(BASE)", /both defined here and imported/],
  ["Self::each()", /takes 1 arguments, not 0/],
  ["Weight::from_parts(18_446_744_073_709_551_616, 0)", /does not fit u64/],
  ["Weight::from_parts((4_000_000_000u32 * 2) as u64, 0)", /overflows u32/],
  ["Weight::from_parts(1.5 as u64, 0)", /fraction/],
  ["Weight::from_parts(n as i64 as u64, 0)", /cast to `i64`/],
  ["1000.into()", /depends on the Substrate version/],
  ["T::DbWeight::get()", /needs `\.reads/],
  ["todo!()", /a macro/],
  ["Weight::zero();", /cannot evaluate/],
  ["let mut w = FLOOR; w.checked_accrue(FLOOR); w", /checked_accrue/],
])("%s is a problem, not a number", (body, reason) => {
  expect(read(body)).toMatchObject({ line: expect.any(Number), message: expect.stringMatching(reason) });
});

test("a problem points at the link of the chain that is at fault", () => {
  expect(read("Weight::zero()\n.saturating_add(FLOOR)\n.rotate(FLOOR)").line).toBe(5);
});

test("saturating once at the end equals saturating at every step", () => {
  const clip = (value) => (value >> 64n ? MAX : value);
  const number = fc.oneof(fc.bigInt(0n, 9n), fc.bigInt(0n, MAX));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      number.map((k) => ({ rust: `(${k} as u64)`, run: () => k })),
      fc.constant({ rust: "(n as u64)", run: (n) => n }),
      fc
        .tuple(tie("tree"), tie("tree"))
        .map(([a, b]) => ({ rust: `${a.rust}.saturating_add(${b.rust})`, run: (n) => clip(a.run(n) + b.run(n)) })),
      fc
        .tuple(tie("tree"), number)
        .map(([a, k]) => ({ rust: `${a.rust}.saturating_mul(${k})`, run: (n) => clip(a.run(n) * k) })),
    ),
  }));
  fc.assert(
    fc.property(tree, fc.bigInt(0n, 2n ** 32n - 1n), ({ rust, run }, n) => {
      expect(costAt(read(`Weight::from_ref_time(${rust})`, ""), { n })[0]).toBe(run(n));
    }),
    { numRuns: 300 },
  );
});
