import { expect, test } from "vitest";
import { flatPallet, fn, pallet } from "../testing/rust.ts";
import { compare, view } from "../testing/weights.ts";
import { toJson } from "./json.ts";
import { toSummary } from "./summary.ts";
import { describeVerdict } from "./verdict-text.ts";

const STEADY = { "k/src/weights/pallet_x.rs": flatPallet({ f: 1 }) };
const MOD = "k/src/weights/xcm/mod.rs";
const glue = (body, head = "") => `${head}impl XcmWeightInfo for W {\n\tfn trap() -> Weight { ${body} }\n}\n`;
const between = (before, after) => view(compare({ ...STEADY, ...before }, { ...STEADY, ...after }));

test("a skipped file whose weight code changed is in the verdict, and named", () => {
  const result = between({ [MOD]: glue("Weight::MAX") }, { [MOD]: glue("Generic::trap()") });
  expect(describeVerdict(result)).toBe("No findings. No value changed; 1 skipped file changed.");
  expect(toSummary(result)).toContain("so read the diff of `xcm/mod.rs` (k).");
  expect(toSummary(result)).toContain("No weight changed, but some could not be compared.");
  expect(JSON.parse(toJson(result)).skipped).toMatchObject([{ file: MOD, hidesChange: true }]);
});

test.each([
  ["a list of modules", "pub mod a;\n", "pub mod a;\npub mod b;\n"],
  ["comments, imports and layout", glue("f(a, b)"), glue("f(\n a, // why\n b,\n)", "use a::{\n B };\npub mod c;\n")],
])("a change to %s alone is not", (_, before, after) => {
  expect(describeVerdict(between({ [MOD]: before }, { [MOD]: after }))).toBe("No findings. No value changed.");
});

test("a file that was split is not followed, and the summary says so", () => {
  const files = (...names) =>
    Object.fromEntries(names.map((name, i) => [`k/src/weights/${name}.rs`, flatPallet({ vote: names.length + i })]));
  const result = between(files("body"), files("body_a", "body_b"));
  expect(describeVerdict(result)).toContain("2 added; 1 removed; 1 removed file may have been renamed.");
  expect(toSummary(result)).toContain("Added files have many of the functions of `body.rs` (k)");
});

test("problems in unchanged files are counted and folded, and those in changed files lead", () => {
  const odd = (name, body) => ({ [`k/src/weights/${name}.rs`]: pallet(fn("f", "Weight::zero()"), fn("g", body)) });
  const standing = between(odd("y", "odd()"), odd("y", "odd()"));
  expect(describeVerdict(standing)).toBe("No findings. No value changed; 1 problem in unchanged files.");
  expect(toSummary(standing)).toMatch(/<summary>1 problem in unchanged files<\/summary>\s+- `k\/src\/weights\/y.rs:/);
  const both = between(
    { ...odd("y", "odd()"), ...odd("z", "Weight::zero()") },
    { ...odd("y", "odd()"), ...odd("z", "odd()") },
  );
  expect(describeVerdict(both)).toMatch(/^Incomplete, with 1 problem\. .*; 1 problem in unchanged files\.$/);
});
