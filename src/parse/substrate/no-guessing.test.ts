// Code that looks like what the evaluator knows, and means something else. Each gets Rust's value, or is a problem.

import { describe, expect, test } from "vitest";
import { U64_MAX as MAX } from "../../model/linear.ts";
import { fn, pallet, parts } from "../../testing/rust.ts";
import { costAt, parse } from "../../testing/weights.ts";

const PARAMETERS = "n: u32, flag: bool, list: &Vec<Item>, item: &Item, count: &Count";
const HELPERS = `const BASE: u64 = 32; const SIGNED: i32 = 5; const DAYS: BlockNumber = 4_000_000_000;
fn each(k: u64) -> u64 { 100 * k }`;

/** `body` gives the time, as a u64. */
function read(body, rest = HELPERS) {
  const file = parse(`${rest}\nimpl WeightInfo for Own {
    fn subject(${PARAMETERS}) -> Weight { Weight::from_parts(inner(n, flag, list, item, count), 0) }
  }
  fn inner(${PARAMETERS}) -> u64 {\n${body}\n}`);
  return [...file.functions, ...file.broken].find(({ name }) => name === "subject");
}

function timeOf(weight) {
  return weight.message ?? costAt(weight, { n: 3, list: 10, item: 7 })[0];
}

/** A number is the time at `n` = 3 with a list of 10 items, and a regex the reason for a problem. */
function check(body, expected, rest) {
  const wanted = expected instanceof RegExp ? expect.stringMatching(expected) : BigInt(expected);
  expect(timeOf(read(body, rest))).toEqual(wanted);
}

describe("lists", () => {
  test.each([
    ["list.iter().take(1).count() as u64", 1],
    ["list.iter().take(50).count() as u64", 10],
    ["list.iter().skip(20).count() as u64", 0],
    ["list.iter().skip(4).take(n as usize).map(|_| 7u64).sum()", 21],
    ["let mut t = 0u64; for _ in list.iter().skip(8) { t += 5; } t", 10],
    ["list.iter().filter(|_| false).count() as u64", 0],
    ["list.iter().filter(|x| x.is_big()).count() as u64", 10],
    ["list.iter().filter(|x| matches!(x.kind, Big(_))).count() as u64", 10],
    ["list.iter().map(|_| 5_000_000_000).sum::<u64>()", 50_000_000_000],
    ["if list.iter().any(|x| x.is_big()) { 9 } else { 1 }", 9],
    ["item.encode().len() as u64", 7],
    ["list.iter().step_by(2).count() as u64", /cannot evaluate `\.step_by\(…\)` on `list`/],
    ["list.iter().chain(list.iter()).count() as u64", /`\.chain/],
    ["list.chunks(4).len() as u64", /`\.chunks/],
    ["list.iter().filter(|_| Stored::get()).count() as u64", /`Stored::get\(\)` is not defined/],
    ["let mut v = list.clone(); v.truncate(1); v.len() as u64", /`\.truncate/],
    ["let mut it = list.iter(); it.next(); it.count() as u64", /`\.next/],
    ["let mut it = list.iter(); it.any(|x| x.is_big()); it.count() as u64", /`\.any/],
    ["let mut t = 0u64; list.iter().for_each(|_| t += 5); t", /`\.for_each/],
    ["let mut t = 0u64; list.iter().map(|_| t += 5).count(); t", /a closure that changes `t`/],
    ["match list.as_slice() { [_, rest @ ..] => rest.len() as u64, _ => 0 }", /depends on `list`/],
    ["Firsts::from(list).len() as u64", /depends on `list`/],
    ["list.encode().len() as u64", /the encoded size of `list` depends on its items/],
    ["(item.len() + item.encoded_size()) as u64", /both the length and the encoded size/],
    ["let mut t = 0u64; item.is_big({ t += 1; t }); t", /`\.is_big/],
  ])("%s", (body, expected) => check(body, expected));

  test("a method of the file is not taken for that of a list, nor for that of another type", () => {
    check(
      "list.len() as u64",
      /may be the file's own method/,
      "impl<A> Size for Vec<A> { fn len(&self) -> u32 { 1 } }",
    );
    check("list.len() as u64", 10, "impl Item { fn len(&self) -> u32 { 1 } }");
    check("count.price()", /`\.price\(\)`/, "impl Item { fn price(&self) -> u64 { 1 } }");
    check("item.price()", 1, "impl Item { fn price(&self) -> u64 { 1 } } impl Count { fn price(&self) -> u64 { 9 } }");
  });
});

describe("the largest of several values", () => {
  const K = "let k: u64 = if flag { 10 } else { 1 };";
  test.each([
    [`${K} each(k + 1) / 2 - 1`, 549],
    [`${K} if k > 5 { 1 } else { 900 }`, 900],
    [`${K} match k { 10 => 1, _ => 900 }`, 900],
    ["let b = if flag { true } else { false }; if !b { 900 } else { 1 }", 900],
    ["100.min(flag as u64)", 1],
    ["BASE.min((count.0 as u64).max(1))", 32],
    [`${K} 1000 / k`, /only its largest is known/],
    [`${K} 1000 - each(k)`, /only its largest is known/],
    [`${K} 1000 >> k`, /only its largest is known/],
    [`${K} k % 10`, /only its largest is known/],
    [`${K} (k * 26) as u8 as u64`, /only its largest is known/],
    [`${K} 5000 - Weight::from_parts(k, 0).ref_time()`, /only its largest is known/],
    ["1000 / BASE.min(count.0 as u64)", /only its largest is known/],
    ["1000 - list.iter().filter(|x| x.is_big()).count() as u64", /only its largest is known/],
    ["1000.min(count.0 as u8 as u64)", /cast of `count` to `u8`/],
    ["1000.min(count.0.leading_zeros() as u64)", /`\.leading_zeros/],
  ])("%s", (body, expected) => check(body, expected));

  test("is marked, so that a change of its code is not taken for a respelling", () => {
    expect(read("(n > 5) as u64").isDearest).toBe(true);
    expect(read("list.iter().take(2).count() as u64").isDearest).toBeUndefined();
  });
});

describe("branches", () => {
  test.each([
    ["match BASE { 0..=40 => 1, _ => 900 }", 1],
    ["match BASE { 0..=31 => 900, k @ 32..=99 => k, _ => 900 }", 32],
    // The grammar does not know this kind of range yet.
    ["match BASE { 0..32 => 900, _ => 1 }", /syntax error/],
    ["match BASE { 0x20u64 | 7 => 1, _ => 900 }", 1],
    ["match BASE { k if k > 50 => 900, 32 if BASE > 1 => 2, _ => 900 }", 2],
    ["match item { Big(_) if BASE > 50 => 900, _ => 2 }", 2],
    ["match item { _ => 2, Big(_) => 900 }", 2],
    ["if BASE > 50 && n > 1 { 900 } else { 2 }", 2],
    ["if n > 1 || BASE > 5 { 2 } else { 900 }", 2],
    ["let mut t = 1u64; if false && { t = 900; true } {} t", 1],
    ["let mut t = 1u64; t = if BASE > 1 { return 2 } else { 3 }; 900", 2],
    ["match 5 { BASE => 900, _ => 1 }", /a pattern that names a constant/],
    ["if let Some(k) = Some(5) { k } else { 900 }", /branch on this value/],
    ["match item { Big(_) if Stored::get() => 900, _ => 2 }", /`Stored::get\(\)` is not defined/],
    ["let mut t = 900u64; if flag && { t = 1; true } {} t", /a condition that changes `t`/],
    ["each(return 2)", /`return` inside an expression/],
    ["if T::DbWeight::get().read > 5 { 900 } else { 1 }", /a condition on the price of storage/],
  ])("%s", (body, expected) => check(body, expected));
});

describe("loops", () => {
  test.each([
    ["let mut t = 1u64; for _ in list { for _ in list { t += 2; } } t", 201],
    ["let mut a = 0u64; let mut b = 5u64; for _ in list { a += 1; b += 2; } a + b", 35],
    ["let mut a = 0u64; let mut b = 50u64; for _ in list { a = b + 1; b += 1; } a", /more than add up/],
    ["let mut a = 0u64; let mut b = 0u64; for _ in list { if a > 0 { b += 9; } a += 1; } b", /its own total/],
    ["list.iter().fold(0u64, |t, _| if t == 0 { t + 900 } else { t + 1 })", /its own total/],
    ["for _ in list { return 1; } 2", /`return` from a loop/],
    [`${"for _ in list { ".repeat(30)}${"}".repeat(30)} 1`, /more than 10000 calls/],
  ])("%s", (body, expected) => check(body, expected));
});

describe("names", () => {
  test.each([
    ["let each = |k: u64| k + 1; each(4)", 5],
    ["let k = 1u64; let f = |_| k; let k = 900; f(k)", 1],
    ["let f = |k: u8| k.saturating_mul(200); f(2) as u64", 255],
    ["let min = |a: u64, b: u64| a + b; min(1, 2)", 3],
    ["return each(1); fn each(k: u64) -> u64 { k }", /a function inside another/],
    ["const K: u64 = BASE; const BASE: u64 = 1; K", /names a later one/],
    ["use other::*; BASE", /may come from `use other::\*`/],
    ["use other::LIMIT as K; K", /`other::LIMIT` is not defined/],
    ["use Kind::*; BASE", 32],
    ["let mut t = 1u64; grow(& mut t); t", /cannot evaluate `& mut t`/],
  ])("%s", (body, expected) => check(body, expected));

  test.each([
    ["use frame_support::weights::constants::WEIGHT_REF_TIME_PER_NANOS;", "WEIGHT_REF_TIME_PER_NANOS", 1000],
    ["use super::*; use sp_weights::constants;", "constants::WEIGHT_REF_TIME_PER_NANOS", 1000],
    ["use core::cmp::min;", "min(1, 2)", 1],
    ["use crate::units::WEIGHT_REF_TIME_PER_NANOS;", "WEIGHT_REF_TIME_PER_NANOS", /not defined in this file/],
    ["use crate::fees::min;", "min(1, 2)", /not defined in this file/],
    ["", "BASE::min(1, count)", /not defined in this file/],
  ])("after `%s`, %s", (imports, body, expected) => check(body, expected, imports));

  test("a database other than the runtime's has its own prices", () => {
    const body = "CheapDbWeight::get().reads(3).ref_time()";
    check(
      body,
      21,
      "parameter_types! { pub const CheapDbWeight: RuntimeDbWeight = RuntimeDbWeight { read: 7, write: 9 }; }",
    );
    const file = parse(`use crate::CheapDbWeight;\n${pallet(fn("f", "CheapDbWeight::get().reads(3)"))}`);
    expect(file).toMatchObject({ functions: [], needsContext: "names" });
  });

  test("another type under the name `Weight` is a fault of the file", () => {
    const faultsAfter = (imports) => parse(`\n${imports}\n${pallet(fn("f", parts(1)))}`).faults;
    expect(faultsAfter("use crate::{A, Halved as Weight};")).toMatchObject([
      { line: 2, message: expect.stringContaining("`Weight` stands for `Halved`") },
    ]);
    expect(faultsAfter("use xcm::XcmWeight as Weight;")).toEqual([]);
  });
});

describe("integers", () => {
  test.each([
    ["!0u64", MAX],
    ["!(n as u8) as u64", 252],
    ["let k: u128 = (n as u64).saturating_mul(u64::MAX).into(); (k / 2) as u64", MAX / 2n],
    ["(Perbill::from_percent(50) * Weight::MAX.saturating_mul(4)).ref_time()", MAX / 2n],
    ["DAYS.saturating_sub(1) as u64", 3_999_999_999],
    ["!0", /`!` on an integer whose type is not written/],
    ["u64::MAX + 2", /overflows u64/],
    ["(1u64 << 63) << 1", /overflows u64/],
    ["(Weight::MAX + Weight::from_all(2)).ref_time()", /overflows u64/],
    ["(Weight::from_all(1) - Weight::from_all(2)).ref_time()", /below zero/],
    ["SIGNED.saturating_sub(10) as u64", /of the type `i32`/],
    ["DAYS.saturating_mul(2) as u64", /width of an integer type that is not known/],
    ["Weight::zero().saturating_add(5.into()).proof_size()", /depends on the Substrate version/],
    ["1f64 as u64", /cannot evaluate/],
  ])("%s", (body, expected) => check(body, expected));

  test("a plain product that overflows within the ranges has a limit", () => {
    expect(read("n as u64 * (u64::MAX / 50)").limits).toMatchObject([{ most: MAX }]);
    expect(read("n as u64 * 50").limits).toEqual([]);
  });
});

describe("cfg", () => {
  const STD = 'feature = "std"';
  const UNKNOWN = /depends on `cfg\(feature="turbo"\)`, which is not known/;
  test.each([
    [`if cfg!(${STD}) { 900 } else { 1 }`, 1],
    ['if cfg!(not(any(test, feature = "try-runtime"))) { 1 } else { 900 }', 1],
    [`if cfg!(all(${STD}, feature = "turbo")) { 900 } else { 1 }`, 1],
    [`let k = 1; #[cfg(${STD})] let k = 900; k`, 1],
    ['#[cfg(feature = "runtime-benchmarks")] return 900; 1', 1],
    [`#[cfg(not(${STD}))] { 1 } #[cfg(${STD})] { 900 }`, 1],
    [`match item { #[cfg(${STD})] Big(_) => 900, _ => 1 }`, 1],
    [`each(#[cfg(${STD})] 9, #[cfg(not(${STD}))] 1)`, 100],
    ["#[allow(unused)] let k = 1; k", 1],
    ['if cfg!(feature = "turbo") { 900 } else { 1 }', UNKNOWN],
    ['let k = 1; #[cfg(feature = "turbo")] let k = 900; k', UNKNOWN],
    ['match item { #[cfg(feature = "turbo")] Big(_) => 900, _ => 1 }', UNKNOWN],
  ])("%s", (body, expected) => check(body, expected));

  const twins = (condition, item) =>
    `#[cfg(${condition})] ${item.replace("N", "900")} #[cfg(not(${condition}))] ${item.replace("N", "1")}`;
  test.each([
    ["K", "const K: u64 = N;"],
    ["k()", "fn k() -> u64 { N }"],
    ["m::K", "mod m { pub const K: u64 = N; }"],
    ["item.k()", "impl Item { fn k(&self) -> u64 { N } }"],
    ["K::get()", "parameter_types! { pub const K: u64 = N; }"],
  ])("%s is the chain's, or has no one value", (body, item) => {
    check(body, 1, twins(STD, item));
    check(body, /defined more than once/, twins('feature = "turbo"', item));
  });

  test("a mock that each build defines anew has no row", () => {
    const mock = twins(STD, "impl WeightInfo for TestWeightInfo { fn f() -> Weight { Weight::from_all(N) } }");
    expect(parse(mock).status).toBe("skipped");
  });

  test("a function that the chain may lack does not hide its trait's default", () => {
    const rowUnder = (condition) => {
      const file = parse(`trait WeightInfo { fn f() -> Weight { Weight::from_all(1) } }
        impl WeightInfo for Own {\n#[cfg(${condition})]\nfn f() -> Weight {\nWeight::from_all(900)\n}\n}`);
      return timeOf([...file.functions, ...file.broken][0]);
    };
    expect(rowUnder(STD)).toBe(1n);
    expect(rowUnder("not(test)")).toBe(900n);
    expect(rowUnder('feature = "turbo"')).toMatch(UNKNOWN);
  });
});
