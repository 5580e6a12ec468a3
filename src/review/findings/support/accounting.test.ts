import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toJson } from "../../../report/formats/json.ts";
import { toSummary } from "../../../report/formats/summary/summary.ts";
import { describeVerdict } from "../../../report/words/verdict.ts";
import { flatPallet, fn, header, pallet, parts, reads, slope } from "../../../testing/rust.ts";
import { compare, flat, review, told, view } from "../../../testing/weights.ts";

const PATH = "k/src/weights/pallet_x.rs";
const MOD = "k/src/weights/mod.rs";
const STEADY = { "k/src/weights/pallet_y.rs": flatPallet({ g: 1 }) };
const between = (before, after, path = PATH, options = {}) =>
  view(compare({ ...STEADY, [path]: before }, { ...STEADY, [path]: after }, options));
const found = (...sides) => told(between(...sides).review.findings);
const beside = (code, time = 1) => flatPallet({ f: time }) + code;

describe("code that no row shows", () => {
  test.each([
    ["a macro call", (n) => `impl_weights!(Other, ${n});`, "`impl_weights!`"],
    ["a macro", (n) => `macro_rules! cost { () => { ${n} } }`, "`cost`"],
    ["a bare constant", (n) => `pub const PER_BYTE: u64 = ${n};`, "`PER_BYTE`"],
    ["a function that may fail", (n) => `fn h() -> Result<Weight, ()> { Ok(${parts(n)}) }`, "`h`"],
    ["a type's alias", (n) => `pub type Chosen = Weights${n};`, "`Chosen`"],
  ])("%s is a warning, even if a row moved too", (_, code, name) => {
    for (const time of [1, 9]) {
      expect(found(beside(code(1)), beside(code(2), time))).toEqual([
        `warning unexplained-change: changes ${name}, whose effect cannot be worked out. Check in the changed lines that no call is now charged too little.`,
      ]);
    }
  });

  test.each([1, 9])("a slope over an empty range, with a base of %i", (base) => {
    const file = (time, each) => pallet(fn("f", parts(time) + slope("n", each), { n: [0, 0] }));
    expect(found(file(1, 1), file(base, 1000))).toEqual([
      "warning unexplained-change: changes the formula of `f` where the values compared do not show it. Check in the changed lines that no call is now charged too little.",
    ]);
  });

  test("a condition on a function, and another database", () => {
    const file = (attribute, db) => pallet(attribute, fn("f", `${db}::get().reads(1)`));
    const before = file("", "RocksDbWeight");
    for (const after of [file('#[cfg(feature = "x")]\n', "RocksDbWeight"), file("", "ParityDbWeight")])
      expect(found(before, after)).toEqual([expect.stringMatching(/^warning unexplained-change: changes `f`/)]);
  });

  test("a skipped file, which the summary links to and the JSON marks", () => {
    const glue = (body) => `pub mod a;\n\nfn weigh(call: Call) -> u64 {\n\t${body}\n}\n`;
    const result = between(glue("call.len()"), glue("0"), MOD);
    expect(
      toSummary(result, { linkTo: (side, path, line) => `https://forge.test/${side}/${path}#L${line}` }),
    ).toContain(`[line 4](<https://forge.test/new/${MOD}#L4>)`);
    expect(JSON.parse(toJson(result)).skipped).toMatchObject([{ file: MOD, hidesChange: true }]);
  });

  test("the same edit in several runtimes is one finding, and no filter by a row's name hides it", () => {
    const side = (n) =>
      Object.fromEntries(["a", "b"].map((runtime) => [`${runtime}/src/weights/x.rs`, beside(`m!(${n});`)]));
    expect(told(view(compare(side(1), side(2)), { extrinsic: "other" }).review.findings)).toEqual([
      "warning unexplained-change: `x` in a and b changes `m!`, whose effect cannot be worked out. Check in the changed lines that no call is now charged too little.",
    ]);
  });
});

test.each([
  ["a list of modules", "pub mod a;\n", "pub mod a;\npub mod b;\n", MOD],
  [
    "comments, imports and layout",
    beside("m!(a, b);"),
    `use a::{\n B };\n${beside("m!(\n a, // why\n b, /* } */\n);")}`,
  ],
  ["tests", beside(""), beside("#[cfg(test)]\nmod tests { fn check() { assert!(true) } }")],
  [
    "a row's move, beside a new type's name",
    `struct A;\n${flatPallet({ f: 1 })}`,
    `struct B;\n${flatPallet({ f: 2 })}`,
  ],
  ["a constant that moves a row", ...[1, 2].map((n) => `const BASE: u64 = ${n};\n${pallet(fn("f", parts("BASE")))}`)],
])("%s is no finding", (_, before, after, path) => {
  expect(found(before, after, path)).toEqual([]);
});

test("another spelling of the same formula is a note", () => {
  expect(found(pallet(fn("f", "Weight::from_ref_time(5)")), flatPallet({ f: 5 }))).toEqual([
    "note respelled: The code of `pallet_x` changed (1 file), and every formula stayed the same",
  ]);
});

describe("unreadable", () => {
  const whole = header() + flatPallet({ f: 1, g: 2 });
  const conflict = "<<<<<<< HEAD\npub mod a;\n=======\npub mod b;\n>>>>>>> topic\n";
  test.each([
    ["a merge conflict", whole, conflict + whole, /merge conflict/],
    ["a conflict in a list of modules", "pub mod a;\n", conflict, /merge conflict/, MOD],
    ["a syntax error", whole, whole.replace("(2, 0)", "(2, 0"), /no number for `g` any more: .*syntax error/],
    ["a cut", whole, whole.slice(0, -12), /cut short/],
    ["an emptied file", whole, "", /no number for `f` and `g`/],
    ["a function that lost its number", whole, whole.replace(parts(2), "elsewhere()"), /no number for `g`/],
    ["a function that is no weight any more", whole, whole.replace("g() -> Weight", "g() -> Option<Weight>"), /`g`/],
  ])("%s is an error", (_, before, after, cause, path) => {
    expect(found(before, after, path)).toEqual([
      expect.stringMatching(new RegExp(`^error unreadable: .*${cause.source}`)),
    ]);
  });

  const odd = (body, time = 1) => pallet(fn("f", parts(time)), fn("g", body));
  test("a problem that both sides share stays a problem, and is no finding", () => {
    for (const time of [1, 2]) {
      const { comparison, review } = between(odd("odd()"), odd("odd()", time));
      expect([comparison.problems.length, review.findings]).toEqual([1, []]);
    }
  });

  test("an edit to what had no number is a warning, and a method's refusal is none", () => {
    expect(found(odd("odd(1)"), odd("odd(2)"))).toEqual([expect.stringMatching(/^warning unexplained-change/)]);
    const ranged = (max) => pallet(fn("f", parts(1000) + slope("n", 1), { n: [0, max] }));
    expect(found(ranged(1), ranged(2), PATH, { method: "exact-worst" })).toEqual([
      expect.stringMatching(/^note range-changed/),
    ]);
  });
});

describe("weight annotations", () => {
  const LIB = "pallets/shelf/src/lib.rs";
  const call = (name, weight) =>
    `#[pallet::call_index(0)]\n${weight ? `#[pallet::weight(${weight})]\n` : ""}pub fn ${name}() {}\n`;
  const edited = async (before, changes, options) => review({ ...STEADY, ...before }, changes, options);
  const warning = (name) => [
    `warning unexplained-change: changes the \`#[pallet::weight]\` of \`${name}\`, which sets what the call is charged. Check in the changed lines that no call is now charged too little.`,
  ];

  test.each([
    ["an edit", { [LIB]: call("put", "W::put() * n") }, { [LIB]: call("put", "W::put()") }, warning("put")],
    ["a removal", { [LIB]: call("put", "W::put() * n") }, { [LIB]: call("put") }, warning("put")],
    [
      "the default",
      { [LIB]: "#[pallet::call(weight = A)] impl P {}" },
      { [LIB]: "#[pallet::call(weight = B)] impl P {}" },
      warning("call"),
    ],
    [
      "the form of 2020",
      { [LIB]: "decl_module! { #[weight = 1] fn put() {} }" },
      { [LIB]: "decl_module! { #[weight = 2] fn put() {} }" },
      warning("put"),
    ],
    [
      "an edit in a move",
      { [LIB]: call("put", "1") },
      { [LIB]: null, "pallets/shelf/src/calls.rs": call("put", "2") },
      warning("put"),
    ],
    ["a new call", { [LIB]: call("put", "1") }, { [LIB]: call("take", "2") + call("put", "1") }, []],
    [
      "another spelling",
      { [LIB]: call("put", "T::W::put()") },
      { [LIB]: call("put", "\n<T as Config>::W::put(), // why\n") },
      [],
    ],
    [
      "a sum that saturates",
      { [LIB]: call("put", "a(n) + b(n) + c()") },
      { [LIB]: call("put", "a(n).saturating_add(b(n)).saturating_add(c())") },
      [],
    ],
    [
      "a sum that is then multiplied",
      { [LIB]: call("put", "a() + b().saturating_mul(2)") },
      { [LIB]: call("put", "a().saturating_add(b()).saturating_mul(2)") },
      warning("put"),
    ],
    [
      "a mock",
      { "pallets/shelf/src/mock.rs": call("put", "1") },
      { "pallets/shelf/src/mock.rs": call("put", "2") },
      [],
    ],
  ])("%s", async (_, before, changes, expected) => {
    expect(told((await edited(before, changes)).review.findings)).toEqual(expected);
  });

  test("files beyond the bound are named, and the verdict is no all-clear", async () => {
    const files = (n) => ({ [LIB]: call("put", "1") + " ".repeat(n), "node/src/cli.rs": `fn main() { ${n} }` });
    const result = await edited(files(1), files(2), { mostSources: 1 });
    expect(describeVerdict(result)).toMatch(/^Incomplete: 1 changed Rust file not read/);
    expect(toSummary(result)).toContain("not looked for in `node/src/cli.rs`");
  });
});

test("a syntax error in a fallback, which has no row, is unreadable", () => {
  const text = `impl W for () {\n${fn("f", parts(4))}}\n${pallet(fn("f", parts(5)))}`;
  expect(told(between(text, text.replace("\t}\n", "\n")).review.findings)).toEqual([
    expect.stringMatching(/^error unreadable: .*syntax error/),
  ]);
});

test("if a file's code changes, a row's value changes or the review says so", () => {
  const samples = ["constants", "generated-2021", "generated-2025", "default_gas_costs", "gas_schedule"].map((name) =>
    readFileSync(new URL(`../../../parse/samples/${name}.rs`, import.meta.url), "utf8"),
  );
  const byHand = `const BASE: u64 = 5;\npub const IDLE: u32 = 7;\nm!(3, x);\ntype W = A;\nfn h() -> Result<Weight, ()> { Ok(BASE) }
    impl W for () { fn f(n: u32) -> Weight { Weight::from_parts(4, 0) } }
    ${pallet(fn("f", parts("BASE") + slope("n", 2) + reads(1), { n: [0, 0] }), fn("g", "other(6)"))}`;
  // Worked out here, apart from the product: the samples have no tests, and each import and comment on lines of its own.
  const originals = [...samples, byHand].map((text) =>
    text.replace(/#\[cfg\(test\)\][\s\S]*/, "").replace("Index::new(0)", "Index::first()"),
  );
  const tokensOf = (text) =>
    [...text.matchAll(/\/\/.*|^\s*(?:pub )?use [^;]*;|(\w+|[^\w\s,])/gm)].filter((match) => match[1]);
  const mutation = fc.constantFrom(
    (token) => `${token}1`,
    () => "",
    () => "0",
    () => "n",
    (token) => `${token} + 1`,
    () => "*",
    () => "writes",
  );
  let numeric = 0;
  fc.assert(
    fc.property(fc.constantFrom(...originals), fc.nat(), fc.boolean(), mutation, (text, pick, wantsNumber, mutate) => {
      const tokens = tokensOf(text).filter(([token]) => !wantsNumber || /^\d/.test(token));
      const { 0: token, index } = tokens[pick % tokens.length];
      fc.pre(mutate(token) !== token && !/^\s*#!\[/.test(text.slice(text.lastIndexOf("\n", index) + 1)));
      const { comparison, review } = between(
        text,
        text.slice(0, index) + mutate(token) + text.slice(index + token.length),
      );
      const hasMoved = comparison.rows.some(({ change }) => change !== "unchanged");
      const severities = flat(review.findings).map(({ severity }) => severity);
      expect(hasMoved || severities.length > 0, `\`${token}\` in ${text.slice(index - 30, index + 30)}`).toBe(true);
      // Another number is never a mere respelling.
      if (!wantsNumber || mutate(token) !== `${token}1` || !/^[\d_]+$/.test(token)) return;
      numeric++;
      expect(hasMoved || severities.some((severity) => severity !== "note")).toBe(true);
    }),
    { numRuns: 2500 },
  );
  expect(numeric).toBeGreaterThan(50);
});
