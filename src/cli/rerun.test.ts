import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { widthOf } from "../report/formats/terminal/width.ts";
import { shellLines, withFlags } from "./rerun.ts";

test("the new flags replace the format, and nothing is posted or written again", () => {
  const typed = "compare --format terminal --comment --html-report=r.html --unit proof -- a b".split(" ");
  expect(withFlags(typed, ["--format", "json"]).join(" ")).toBe("compare --unit proof --format json -- a b");
});

test("a flag stays beside its value", () => {
  const words = "weightdiff compare v1 v2 --pallet ^bal --format json".split(" ");
  expect(shellLines(words, 40)).toBe("  weightdiff compare v1 v2 \\\n    --pallet '^bal' --format json");
});

test("a shell reads back the very same words, and each line fits", () => {
  const word = fc.string({ unit: fc.constantFrom(..."ab/ '\"$`\\*~!#;重", "--"), maxLength: 60, size: "max" });
  const commands = fc.sample(fc.array(word, { minLength: 1, maxLength: 5 }), 200);
  const pasted = commands.map((words) => shellLines(["printf", "%s\\n", ...words], 40)).join("\n");
  expect(Math.max(...pasted.split("\n").map(widthOf))).toBeLessThanOrEqual(40);
  expect(execFileSync("sh", { input: pasted, encoding: "utf8" }).split("\n")).toEqual([...commands.flat(), ""]);
});
