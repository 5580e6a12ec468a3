import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { DISABLED, flatPallet, fn, header, pallet, parts, reads, storage } from "../../../testing/rust.ts";
import { compare, view } from "../../../testing/weights.ts";
import { toSummary } from "./summary.ts";

const path = (runtime, name = "x") => `chains/${runtime}/src/weights/pallet_${name}.rs`;
const linkTo = (side, file, line) =>
  `https://forge.test/some-owner/runtimes/blob/${side[0].repeat(40)}/${file}#L${line}`;
const comment = (before, after, options = { linkTo }) => toSummary(view(compare(before, after)), options);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const bytes = (text) => Buffer.byteLength(text);

/** The HTML that shows while every fold is shut. */
const inSight = (markdown) =>
  micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }).replace(
    /<\/summary>.*?<\/details>/gs,
    "",
  );
const visibleWords = (markdown) =>
  inSight(markdown)
    .replace(/<\/?(code|a)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .match(/\S+/g).length;

test("it stands on its own", () => {
  const before = pallet(fn("alias", parts(670_000)), fn("odd", parts(1)), fn("off", parts(5e6)), fn("free", parts(0)));
  const after = pallet(
    storage({ "Xcm::Aliases": [1] }) + fn("alias", parts(26_800_000, 3000) + reads(1)),
    fn("odd", "odd()"),
    fn("off", DISABLED),
    fn("free", parts(0)),
  );
  expect(comment({ [path("k")]: header() + before }, { [path("k")]: header() + after }, {})).toMatchInlineSnapshot(`
    "<!-- weightdiff-summary -->
    **Incomplete: \`odd\` could not be read; \`alias\` up 7,630%; \`off\` is marked as unsupported; \`alias\` has weights that no benchmark gave.**

    Weights of \`v1\` → \`v2\`

    **1 error**

    - \`pallet_x\` in k has no number for \`odd\` any more: \`odd()\` is not defined in this file (line 11)

    **Causes**

    - Now reads \`Xcm::Aliases\`: \`alias\`
    - Now marked as unsupported: \`off\`

    | Extrinsic <br><sub>pallet_x in k</sub> | Time | Change | Proof |
    | --- | ---: | ---: | ---: |
    | alias | 670 ns → 51.8 µs | +7,630% | +2.93 KiB |
    | off | 5 µs → disabled | disabled |  |

    **2 warnings**

    - \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported, so it cannot be called
    - \`pallet_x::alias\` in k was edited under an unchanged header, and no new measurement is recorded

    <details>
    <summary>Findings in detail</summary>

    - **Cannot be read** (error): \`pallet_x\` in k has no number for \`odd\` any more: \`odd()\` is not defined in this file (line 11)
    - **Disabled** (warning): \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported, so it cannot be called. A benchmark that is not set up writes this marker too: check that the chain is meant to refuse it.
    - **Not benchmarked** (warning): \`pallet_x::alias\` in k was edited under an unchanged header, and no new measurement is recorded. Nothing shows that this runtime was measured for these numbers: regenerate the file before a release.
    - Could not be read: \`chains/k/src/weights/pallet_x.rs:11\` \`odd\` (new side): \`odd()\` is not defined in this file

    </details>

    <details>
    <summary>If an error is intended</summary>

    Add it to \`weightdiff.toml\`, with a reason.

    \`\`\`toml
    [[accept]]
    kind = "unreadable"
    fingerprint = "unreadable:chains/k/src/weights/pallet_x.rs"
    digest = "60f7a51208a50e46"
    reason = ""
    \`\`\`

    </details>

    <details>
    <summary>Settings</summary>

    - Old: \`v1\` at \`aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\`
    - New: \`v2\` at \`bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\`
    - Method: asymptotic
    - Database weights: 25 µs per read, 100 µs per write
    - Block limits: 2 s and 10 MiB
    - Filters: threshold 5%; measures time, proof, reads, writes; paths \`**/*.rs\`

    </details>
    "
  `);
});

describe("of a large change", () => {
  // Each of 60 pallets has a call that triples for a new item, one whose proof alone grows, and a new free one.
  const side = (isNew) =>
    Object.fromEntries(
      ["alpha", "beta"].flatMap((runtime) =>
        times(60, (i) => [
          path(runtime, `p${i}`),
          pallet(
            storage({ "A::Old": [1], ...(isNew && { [`New::Item${i}`]: [1] }) }) +
              fn(`dear_${i}`, parts(isNew ? 3e8 + i * 1e7 : 1e8) + reads(isNew ? 2 : 1)),
            fn(`wide_${i}`, parts(1e6, isNew ? 130 : 100)),
            fn(`idle_${i}`, parts(0)),
            isNew ? fn(`free_${i}`, parts(0)) : "",
          ),
        ]),
      ),
    );
  const result = view(compare(side(false), side(true)));
  const text = toSummary(result, { linkTo });

  test("has at most 300 visible words and 20 kB", () => {
    expect(visibleWords(text)).toBeLessThanOrEqual(300);
    expect(bytes(text)).toBeLessThanOrEqual(20_000);
  });

  test("names every call that doubled, or whose proof alone grew", () => {
    const names = times(60, (i) => [`\`dear_${i}\``, `\`wide_${i}\``]).flat();
    expect(names.filter((name) => !text.includes(name))).toEqual([]);
  });

  test("has no old finding, and says what it left out", () => {
    expect(text).toMatch(/^<sub>Left out: .*\d+ rows\. See `--format full-summary`/m);
    expect(text).not.toContain("idle_");
  });

  test("the full summary has all of it", () => {
    const full = toSummary(result, { isFull: true });
    expect(full.match(/^\| (alpha|beta) \| pallet/gm)).toHaveLength(360);
    expect(full.match(/^\d+\. \*\*/gm)).toHaveLength(result.review.causes.length);
    expect(full).toContain("idle_59");
  });
});

describe("of many rows and causes", () => {
  const side = (factor) =>
    Object.fromEntries(times(40, (i) => [path("k", `p${i}`), flatPallet({ [`f${i}`]: 1e6 * (1 + factor * (i + 1)) })]));
  const text = comment(side(0), side(1));

  test("one table is open, of ten rows and five columns, with most at stake first", () => {
    const html = inSight(text);
    expect([/<table>/g, /<th[ >]/g, /<tr>/g].map((tag) => html.match(tag).length)).toEqual([1, 5, 11]);
    expect([...html.matchAll(/<td><a [^>]*>(\w+)/g)].map(([, name]) => name)).toEqual(times(10, (i) => `f${39 - i}`));
  });

  test("five causes are open, ten folded, and the rest pooled", () => {
    expect(inSight(text).split("Causes")[1].split("<table>")[0].match(/<li>/g)).toHaveLength(5);
    expect(text.match(/^- \*\*`pallet_p\d+` is slower/gm)).toHaveLength(10);
    expect(text).toContain("- 25 smaller causes, with 25 rows");
  });

  test("the rows that it left out are counted", () => {
    expect(text.match(/^\| \[f\d+\]/gm)).toHaveLength(30);
    expect(text).toContain("Left out: 10 rows.");
  });
});

test("a call that moved alike in several runtimes is one row, and apart where it moved far less", () => {
  const side = (time) => Object.fromEntries(times(12, (i) => [path(`r${i}`), flatPallet({ f: time(i) })]));
  const text = comment(
    side(() => 1e6),
    side((i) => (i < 11 ? 9e6 : 11e5)),
    {},
  );
  expect(text.match(/^\| f .*/gm)).toEqual([
    "| f <br><sub>pallet_x</sub> | r0 <br><sub>+10 runtimes</sub> | 1 µs → 9 µs | +800% |  |",
    "| f <br><sub>pallet_x</sub> | r11 | 1 µs → 1.1 µs | +10% |  |",
  ]);
});

test("six linked rows in six runtimes take under 3 kB, however many findings predate them", () => {
  const old = Object.fromEntries(times(50, (i) => [`free_${i}`, 0]));
  const side = (time) =>
    Object.fromEntries(times(6, (i) => [path(`runtime-${i}`), flatPallet({ ...old, transfer: time })]));
  const text = comment(side(1e6), side(1e7));
  expect(inSight(text).match(/<td><a /g)).toHaveLength(6);
  expect(bytes(text)).toBeLessThan(3_000);
  expect(text).not.toContain("Left out");
});

test("a row links to its line, on the side that has it", () => {
  const sides = [flatPallet({ gone: 1, up: 1e6 }), flatPallet({ up: 3e12 })].map((text) => ({ [path("k")]: text }));
  const result = view(compare(...sides));
  const lineOf = (name, side) => result.rows.find(({ row }) => row.extrinsic === name).row[side].function.line;
  const text = toSummary(result, { linkTo });
  expect(text).toContain(`| [up](<${linkTo("new", path("k"), lineOf("up", "new"))}>) |`);
  expect(text).toContain(`| [gone](<${linkTo("old", path("k"), lineOf("gone", "old"))}>) |`);
  expect(text).toContain(
    `was 1 µs ([line ${lineOf("up", "new")}](<${linkTo("new", path("k"), lineOf("up", "new"))}>))`,
  );
  expect(toSummary(result)).not.toContain("](");
});

test("an audit's table has the dearest calls first, and unsupported ones last", () => {
  const file = pallet(fn("off", DISABLED), fn("cheap", parts(1e9)), fn("dear", parts(1e11)));
  expect(comment(null, { [path("k")]: file }, {}).match(/(?<=^\| )(off|cheap|dear)/gm)).toEqual([
    "dear",
    "cheap",
    "off",
  ]);
});

describe("errors", () => {
  const withErrors = (count) => {
    const side = (time) => ({ [path("k")]: flatPallet(Object.fromEntries(times(count, (i) => [`f${i}`, time]))) });
    return comment(side(1.9e12), side(2.1e12));
  };

  test.each([3, 60, 600])("all of %i are named, within the bounds", (count) => {
    const text = withErrors(count);
    expect(new Set(text.match(/`pallet_x::f\d+`/g)).size).toBe(count);
    expect(text).toContain(`**Blocked: ${count} calls of \`pallet_x\` are over the block limit.**`);
    expect(visibleWords(text)).toBeLessThanOrEqual(300);
    expect(bytes(text)).toBeLessThanOrEqual(20_000);
  });

  test("those whose names alone would not fit are counted", () => {
    const text = withErrors(2000);
    const left = Number(text.match(/Left out: ([\d,]+) errors/)[1].replace(",", ""));
    expect(new Set(text.match(/`pallet_x::f\d+`/g)).size + left).toBe(2000);
    expect(bytes(text)).toBeLessThanOrEqual(20_000);
  });
});

test("it keeps its bounds however long the names", () => {
  const files = times(400, (i) => [
    `${"r é ".repeat(500)}${i % 4}/src/weights/${"p ".repeat(300)}${i}.rs`,
    pallet(fn(`f${"x".repeat(500)}${i}`, parts(0)), fn("g", "g()")),
  ]);
  const text = toSummary(view(compare({}, Object.fromEntries(files)), { text: " ".repeat(90_000) }), {
    subject: { title: "| ".repeat(90_000), url: `https://forge.test/${"a".repeat(90_000)}` },
  });
  expect(visibleWords(text)).toBeLessThanOrEqual(300);
  expect(bytes(text)).toBeLessThanOrEqual(20_000);
  expect(text).toMatch(/Incomplete: .*\*\*\d{3} warnings\*\*.*Left out: \d+ /s);
});

test("a large move stays ahead of the drift that it is part of", () => {
  const side = (factor, date) => ({
    [path("k")]:
      header({ date }) +
      flatPallet(Object.fromEntries(times(30, (index) => [`f${index}`, Math.round(1e9 * factor(index))]))),
    [path("k", "y")]: header({ date }) + pallet(fn("reader", parts(1e9) + (date === "2026-02-01" ? reads(4) : ""))),
  });
  const before = side(() => 1, "2026-01-01");
  const after = side((index) => 1.37 + index / 200 + (index === 29 ? 0.01 : -0.02), "2026-02-01");
  const { drift } = view(compare(before, after)).review;
  expect(drift[0].rows.map(({ row }) => row.extrinsic)).toContain("f29");
  expect(
    comment(before, after, {})
      .match(/^\| (f\d+|reader)/gm)
      .slice(0, 3),
  ).toEqual(["| f29", "| reader", "| f28"]);
});

test("an error's accept entry can be pasted, whatever its file is called", () => {
  const file = path("k", "`<!--é");
  const text = comment({ [file]: flatPallet({ buy: 1e6 }) }, { [file]: flatPallet({ buy: 3e12 }) });
  const [, entry] = /```toml\n([^`<]*)```/.exec(text);
  expect(parse(entry).accept).toMatchObject([{ kind: "over-block-limit", pallet: "pallet_`<!--é", extrinsic: "buy" }]);
});
