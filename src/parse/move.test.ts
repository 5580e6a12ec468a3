import { expect, test } from "vitest";
import { describeNote } from "../report/words/rows.ts";
import { flatPallet, moveSchedule } from "../testing/rust.ts";
import { compare, parse } from "../testing/weights.ts";

const PATH = "vm/src/gas_schedule.rs";
const values = ({ rows }) =>
  rows.map(
    ({ extrinsic, measures: { gas, memory } }) => `${extrinsic} ${gas.old}/${memory.old} ${gas.new}/${memory.new}`,
  );
const between = (before, after) => compare(before && { [PATH]: before }, { [PATH]: after });
const ONE = moveSchedule({ instrs: { "MoveTo(Index::new(0))": "825, 1", "Bytecode::Pop": "2, 3" } });

test("an instruction is named without its path and its arguments", () => {
  expect(values(between(ONE, ONE.replace("825", "13")))).toEqual(["MoveTo 825/1 13/1", "Pop 2/3 2/3"]);
});

test("several tables qualify the names", () => {
  const text = moveSchedule({ instrs: { Pop: "1, 1" }, zero: { Pop: "0, 0" }, natives: { "N::SHA2_256": "21, 1" } });
  expect(between(text, text).rows.map(({ extrinsic }) => extrinsic)).toEqual([
    "instrs::Pop",
    "zero::Pop",
    "natives::SHA2_256",
  ]);
});

test("a row outlasts the coming of a second table", () => {
  const before = ONE.replace("build()", "(0..9).map(|_| GasCost::new(0, 0))");
  const result = between(before, moveSchedule({ instrs: { MoveTo: "13, 1", Pop: "2, 3" }, natives: { SHA: "21, 1" } }));
  expect(values(result)).toEqual(["MoveTo 825/1 13/1", "Pop 2/3 2/3", "natives::SHA null/null 21/1"]);
  expect(result.rows[2].notes.map(describeNote)).toEqual(["The old file may price it without a name, on line 6."]);
});

test.each([
  ["an array", "const T: [(Op, GasCost); 1] = [(Pop, GasCost::new(1, 2))];"],
  ["lazy_static!", "lazy_static! { pub static ref T: Table = { let t = vec![(Pop, GasCost::new(1, 2))]; make(t) }; }"],
  [
    "comments",
    "fn t() -> Table { vec![ /* (Add, GasCost::new(9, 9)), */ (Pop, /* 7 */ GasCost::new(1, 2)), // (Sub,\n] }",
  ],
  [
    "a test beside it",
    "fn t() -> Table { vec![(Pop, GasCost::new(1, 2))] } #[cfg(test)] mod t { fn u() { vec![(Add, GasCost::new(9, 9))]; } }",
  ],
])("reads %s", (_, text) => {
  const result = between(null, text);
  expect([values(result), result.problems]).toEqual([["Pop null/null 1/2"], []]);
});

test("tables in variables of one name are told apart by their functions", () => {
  const table = (name) => `fn ${name}() -> Table { let instrs = vec![(Pop, GasCost::new(1, 2))]; make(instrs) }`;
  expect(between(null, table("zero") + table("real")).rows.map(({ extrinsic }) => extrinsic)).toEqual([
    "zero::Pop",
    "real::Pop",
  ]);
});

test.each([
  [ONE.replace("825", "base()"), "MoveTo", /whole number is expected/],
  [ONE.replace("GasCost::new(825, 1)", "cheap()"), "MoveTo", /expected `GasCost::new/],
  [ONE.replace("MoveTo(Index::new(0))", "Pop"), "Pop", /defined twice/],
  [ONE.replace("vec!", "table!"), null, /macro may hold a table/],
  [ONE.slice(0, ONE.indexOf("825") + 2), null, /cut short/],
])("problem %#", (text, extrinsic, message) => {
  const { problems, rows } = between(null, text);
  expect(problems[0]).toMatchObject({ extrinsic, message: expect.stringMatching(message) });
  expect(rows.filter((row) => row.extrinsic === "MoveTo")).toEqual([]);
});

test("weights that only mention the type are still weights", () => {
  expect(parse(`use gas::GasCost;\n${flatPallet({ f: 1 })}`).format).toBe("substrate");
});

test("a file that only defines the type is skipped", () => {
  expect(parse("pub struct GasCost { gas: u64 }", PATH).reason).toBe("no table of costs");
});
