import { expect, test } from "vitest";
import { generated, measured, path, saidOf } from "../../testing/generated.ts";
import { DISABLED, fn, pallet, parts, reads, slope } from "../../testing/rust.ts";

const X = path("alpha", "x");
const [F, G, H] = [measured("f", 1000), measured("g", 2000), measured("h", 3000)];
const between = (before, after, facts = {}) =>
  saidOf("not-benchmarked", { [X]: generated({}, ...before) }, { [X]: generated(facts, ...after) });
const told = (name, what, severity = "warning") => [`${severity}: \`pallet_x::${name}\` in alpha was ${what}`];

const UNMEASURED = "under an unchanged header, and no new measurement is recorded";
const withRead = (code) => code.replace(/Weight::from_parts\(.*?\)/, (base) => base + reads(1));

test.each([
  ["a pasted measurement", [F], [F, G], told("g", "added under an unchanged header", "note")],
  ["a function that records none", [F], [F, fn("g", parts(7))], told("g", `added ${UNMEASURED}`)],
  [
    "a copy with other reads",
    [F],
    [F, withRead(measured("g", 1000))],
    told("g", "added under an unchanged header, and it has the same timing as `f`"),
  ],
  ["a read added by hand", [F, G, H], [withRead(F), G, H], told("f", "edited under an unchanged header", "note")],
  [
    "a measurement in place of the marker",
    [fn("f", DISABLED), G, H],
    [F, G, H],
    told("f", "edited under an unchanged header", "note"),
  ],
  ["a read dropped by hand", [withRead(F), G, H], [F, G, H], told("f", `edited ${UNMEASURED}`)],
  [
    "a measurement that fell by a third",
    [F, G, H],
    [measured("f", 660), G, H],
    told("f", "edited under an unchanged header, and the cost fell by a third or more"),
  ],
  [
    "a copy",
    [F],
    [F, measured("g", 1000)],
    told("g", "added under an unchanged header, and it has the same timing as `f`"),
  ],
  ["an edited number", [F], [measured("f", 900, 1000)], told("f", `edited ${UNMEASURED}`)],
  [
    "one function from another run",
    [F, G, H],
    [measured("f", 900), G, H],
    told("f", "edited under an unchanged header", "note"),
  ],
  ["a second run on the same day", [F, G], [measured("f", 990), measured("g", 2020), H], []],
  ["a respelling", [F], [fn("f", `${parts(400)}.saturating_add(${parts(600)})`)], []],
  ["a renamed function", [F, G], [F, measured("h", 2000)], []],
  [
    "a renamed parameter",
    [G, fn("f", parts(1) + slope("n", 5), { n: [0, 9] })],
    [G, fn("f", parts(1) + slope("m", 5), { m: [0, 9] })],
    [],
  ],
  ["the marker of an unsupported call", [F], [F, fn("g", DISABLED)], []],
])("%s", (_, before, after, findings) => {
  expect(between(before, after)).toEqual(findings);
});

test("a new header, or none at all, claims nothing false", () => {
  expect(between([F], [F, G], { date: "2026-03-01" })).toEqual([]);
  expect(saidOf("not-benchmarked", { [X]: pallet(F) }, { [X]: pallet(F, G) })).toEqual([]);
});

test("new timings throughout are no second run if the header's day is long past", () => {
  const before = { [X]: generated({}, F), [path("alpha", "y")]: generated({ date: "2026-03-01" }) };
  expect(saidOf("not-benchmarked", before, { [X]: generated({}, measured("f", 990)) })).toEqual(
    told("f", "edited under an unchanged header", "note"),
  );
});

test("one paste into several runtimes and instances is one finding, and another pallet's is its own", () => {
  const paths = [X, path("beta", "x"), path("beta", "x_pool")];
  const all = (...functions) => Object.fromEntries(paths.map((each) => [each, generated({}, ...functions)]));
  const Y = path("alpha", "y");
  expect(
    saidOf("not-benchmarked", { ...all(F), [Y]: generated() }, { ...all(F, G), [Y]: generated({}, F, H) }),
  ).toEqual([
    "warning: `pallet_x` and `pallet_x_pool` in alpha and beta had `g` added under an unchanged header, and `g` in alpha has the same numbers as in beta",
    "note: `pallet_y::h` in alpha was added under an unchanged header",
  ]);
});

test("one measurement in a runtime's file and the pallet's own is no copy, but the pallet's older numbers are", () => {
  const OWN = "pallets/x/src/weights.rs";
  const pasted = { [X]: generated({}, F, G), [OWN]: generated({}, H, G) };
  const severities = (own) =>
    saidOf("not-benchmarked", { [X]: generated({}, F), [OWN]: own }, pasted).map((text) => text.split(":")[0]);
  expect(severities(generated({}, H))).toEqual(["note"]);
  expect(severities(generated({}, H, G))).toEqual(["warning"]);
});
