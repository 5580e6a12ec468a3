import fc from "fast-check";
import { expect, test } from "vitest";
import { alignLines, foldUnchanged } from "./aligned-lines.ts";

const passage = (lines, line = 1) => ({ path: "x.rs", line, text: lines.join("\n") });
const align = (old, next) => alignLines({ old: passage(old), new: passage(next, 11) });

test("a line whose numbers changed stands beside its counterpart, past an inserted line", () => {
  const pairs = align(["\tfn f() {", "\t\tparts(1_000)", "\t}"], ["fn f() {", "\t// new", "\tparts(25)", "}"]);
  expect(pairs.map(({ old, new: next, isSame }) => [old?.number, old?.text, next.number, next.text, isSame])).toEqual([
    [1, "fn f() {", 11, "fn f() {", true],
    [undefined, undefined, 12, "\t// new", false],
    [2, "\tparts(1_000)", 13, "\tparts(25)", false],
    [3, "}", 14, "}", true],
  ]);
});

test("unchanged comments are folded, and the function's name is not", () => {
  const side = (time) => ["/// a", "/// b", "fn f() {", "a()", "b()", "c()", "d()", "e()", `parts(${time})`];
  const stretches = foldUnchanged(align(side(1), side(2)));
  expect(stretches.map(({ isFolded, pairs }) => `${pairs.length} ${isFolded ? "folded" : "shown"}`)).toEqual([
    "2 folded",
    "1 shown",
    "2 folded",
    "4 shown",
  ]);
});

test("no line is lost or reordered, and no change is folded", () => {
  const lines = fc.array(fc.constantFrom("a(1)", "a(2)", "b", "// c", "// 3"), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(lines, lines, (old, next) => {
      const stretches = foldUnchanged(align(old, next));
      const textsOf = (side) => stretches.flatMap(({ pairs }) => pairs.flatMap((pair) => pair[side]?.text ?? []));
      expect([textsOf("old"), textsOf("new")]).toEqual([old, next]);
      const folded = stretches.flatMap(({ isFolded, pairs }) => (isFolded ? pairs : []));
      expect(folded.filter((pair) => pair.old?.text !== pair.new?.text)).toEqual([]);
    }),
  );
});
