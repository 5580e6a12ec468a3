import { expect, test } from "vitest";
import { flatPallet, fn, pallet } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { toSummary } from "../formats/summary/summary.ts";
import { describeVerdict } from "./verdict.ts";

const STEADY = { "k/src/weights/pallet_x.rs": flatPallet({ f: 1 }) };
const between = (before, after) => view(compare({ ...STEADY, ...before }, { ...STEADY, ...after }));

test("a file that was split is not followed, and the summary says so", () => {
  const files = (...names) =>
    Object.fromEntries(names.map((name, i) => [`k/src/weights/${name}.rs`, flatPallet({ vote: names.length + i })]));
  const result = between(files("body"), files("body_a", "body_b"));
  expect(describeVerdict(result)).toContain("Needs a look: 1 removed file may have been renamed");
  expect(toSummary(result)).toContain("Added files have many of the functions of `body.rs` (k)");
});

test("problems in unchanged files are only in the full summary, and those in changed files lead", () => {
  const odd = (name, body) => ({ [`k/src/weights/${name}.rs`]: pallet(fn("f", "Weight::zero()"), fn("g", body)) });
  const standing = between(odd("y", "odd()"), odd("y", "odd()"));
  expect(describeVerdict(standing)).toBe("Looks routine: no value changed.");
  expect(toSummary(standing)).not.toContain("y.rs");
  expect(toSummary(standing, { isFull: true })).toMatch(
    /<summary>1 problem from before this change<\/summary>\s+- `k\/src\/weights\/y.rs:/,
  );
  const both = between(
    { ...odd("y", "odd()"), ...odd("z", "Weight::zero()") },
    { ...odd("y", "odd()"), ...odd("z", "odd()") },
  );
  expect(describeVerdict(both)).toBe("Incomplete: `g` could not be read.");
});
