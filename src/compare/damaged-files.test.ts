import { expect, test } from "vitest";
import { describeNote } from "../report/words/rows.ts";
import { flatPallet, fn, header, parts } from "../testing/rust.ts";
import { compare } from "../testing/weights.ts";

const compareOne = (before, after) => compare({ "x.rs": before }, { "x.rs": after });
const changes = ({ rows }) => rows.map((row) => `${row.extrinsic} ${row.change}`);
const impl = (head, time) => `${head} {\n${fn("a", parts(time))}${fn("b", parts(time))}}\n`;
const BOTH = impl("impl<T: Config> WeightInfo for Named<T>", 100) + impl("impl WeightInfo for ()", 7);

test.each([
  "404: Not Found",
  "/* Copyright",
  "//! AUTO-GENERATED\nuse a::b;\n",
  'include!("generated.rs");',
  "trait WeightInfo {\n fn a() -> Weight;\n fn b() -> Weight;\n}",
])("a file replaced by %j removes nothing", (text) => {
  const result = compareOne(BOTH, text);
  expect(result.rows).toEqual([]);
  expect(result.problems.map(({ extrinsic }) => extrinsic)).toEqual(expect.arrayContaining(["a", "b"]));
});

test("a file cut short at any point gives no wrong or removed row, and a problem", () => {
  const text = `// A licence.\n${header()}use a::B;\n${impl("impl<T: Config> WeightInfo for Named<T>", 100)}`.trimEnd();
  for (let length = 0; length < text.length; length++) {
    const { rows, problems } = compareOne(text, text.slice(0, length));
    expect([rows.filter(({ change }) => change !== "unchanged"), problems.length > 0], `${length}`).toEqual([[], true]);
  }
});

test("a blank file that is filled adds its functions", () => {
  expect(changes(compareOne("", BOTH))).toEqual(["a added", "b added"]);
});

test("a file that no longer has weights removes its functions, and is counted", () => {
  const result = compareOne(BOTH, "pub struct Nothing;\n");
  expect(changes(result)).toEqual(["a removed", "b removed"]);
  expect(result.skipped).toEqual([{ file: "x.rs", reason: "no weight formulas on the new side" }]);
});

test("no lost character or line gives a wrong, added or removed row", () => {
  const lines = BOTH.split("\n");
  const damaged = [
    ...[...BOTH].flatMap((character, at) =>
      /[{}()<>:,]/.test(character) ? [BOTH.slice(0, at) + BOTH.slice(at + 1)] : [],
    ),
    ...lines.map((_, at) => lines.toSpliced(at, 1).join("\n")),
    BOTH.replace("fn b", "fun b"),
    BOTH.replace(fn("b", parts(100)), "generate!(b);\n"),
  ];
  for (const text of damaged) {
    for (const result of [compareOne(BOTH, text), compareOne(text, BOTH)]) {
      expect(
        result.rows.filter(({ change }) => change !== "unchanged"),
        text,
      ).toEqual([]);
    }
  }
});

test("a function that stops returning a weight is not removed", () => {
  const before = impl("impl Named", 1);
  const result = compareOne(before, before.replace("b() -> Weight", "b() -> Option<Weight>"));
  expect(changes(result)).toEqual(["a unchanged"]);
  expect(result.problems[0].message).toContain("has it, but not as a weight");
});

test("a weight constant has a row unless it shows in a function's", () => {
  const text = (time, body) => `const A: Weight = ${parts(time)};\n${body ? `fn f() -> Weight { ${body} }` : ""}`;
  expect(changes(compareOne(text(5), text(9, "Weight::zero()")))).toEqual(["f added", "A changed"]);
  expect(changes(compareOne(text(5, "A"), text(9, "A")))).toEqual(["f changed"]);
  expect(changes(compareOne(text(5), text(9, "A")))).toEqual(["f added", "A changed"]);
});

test("an added file says so if it may be an unreadable one, moved", () => {
  const [row] = compare({ "q.rs": "\0" }, { "r.rs": flatPallet({ a: 1 }) }).rows;
  expect(row.notes.map(describeNote)).toEqual([expect.stringContaining("`q.rs` could not be read")]);
});
