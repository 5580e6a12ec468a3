import { describe, expect, test } from "vitest";
import { fullText, generated, measured, path, said, saidOf } from "../../testing/generated.ts";
import { compare } from "../../testing/weights.ts";

const X = path("alpha", "x");
const Y = path("alpha", "y");
const LATER = "2026-03-01";

describe("wrong-build", () => {
  const built = (profile, date) => generated({ command: `./target/${profile}/node`, date });

  test("is a step down from production, once for all its files", () => {
    const before = { [X]: built("production"), [Y]: built("production") };
    expect(saidOf("wrong-build", before, { [X]: built("release", LATER), [Y]: built("release", LATER) })).toEqual([
      "warning: `pallet_x` in alpha was measured with a `release` build, and before with a `production` one; likewise `pallet_y` in alpha",
    ]);
  });

  test("is any debug build that this change ran", () => {
    const debug = ["warning: `pallet_x` in alpha was measured with a `debug` build"];
    const before = { [X]: built("debug") };
    expect(saidOf("wrong-build", {}, before)).toEqual(debug);
    expect(saidOf("wrong-build", before, { [X]: built("debug", LATER) })).toEqual(debug);
    expect(said(compare(before, before), "wrong-build", "existing")).toEqual(debug);
  });

  test("is not a chain that always builds for release, nor a step up", () => {
    const changes = { [X]: built("release", LATER), [Y]: built("release", LATER) };
    expect(saidOf("wrong-build", { [X]: built("release") }, changes)).toEqual([]);
    expect(saidOf("wrong-build", { [X]: built("debug") }, changes)).toEqual([]);
  });
});

test.each([
  [2, 1, 1],
  [50, 5, 1],
  [10, 20, 1],
  [2, 1000, 1],
  [1000, 1, 1],
  [10, 1000, 0],
  [20, 10, 0],
])("%i steps of %i repeats give %i few-samples", (steps, repeat, count) => {
  expect(saidOf("few-samples", {}, { [X]: generated({ steps, repeat }) })).toHaveLength(count);
});

test("few samples were already so in a file that only had a function pasted in", () => {
  const few = { steps: 2, repeat: 1 };
  const result = compare({ [X]: generated(few) }, { [X]: generated(few, measured("f", 1000), measured("g", 5)) });
  expect([said(result, "few-samples"), said(result, "few-samples", "existing")]).toEqual([
    [],
    ["warning: `pallet_x` in alpha was generated with 2 steps and 1 repeat"],
  ]);
});

describe("older-benchmark", () => {
  const dated = (x, y) => ({ [X]: generated({ date: x }), [Y]: generated({ date: y }) });

  test("suggests swapped refs if every date goes back, else a bad merge", () => {
    const before = dated(LATER, LATER);
    expect(fullText(compare(before, dated("2026-02-01", "2026-01-01")), "older-benchmark")).toMatch(
      /^`pallet_y` in alpha goes back from a run of 2026-03-01 to one of 2026-01-01; likewise `pallet_x`.*refs are swapped/,
    );
    expect(fullText(compare(before, dated("2026-02-01", "2026-04-01")), "older-benchmark")).toMatch(
      /^`pallet_x`.*bad merge is likelier/,
    );
  });

  test("is a note for runs that are days apart, and nothing for a later one", () => {
    const severities = (date) =>
      saidOf("older-benchmark", dated(LATER, LATER), dated(date, LATER)).map((text) => text.split(":")[0]);
    expect(["2026-02-22", "2026-02-23", "2026-03-02"].map(severities)).toEqual([["warning"], ["note"], []]);
  });
});
