import fc from "fast-check";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { expect, test } from "vitest";
import { fn, header, pallet, parts, reads, storage } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { toJson } from "./json.ts";
import { SUMMARY_MARKER, toSummary } from "./summary/summary.ts";
import { toCsv, toExactCsv, toMarkdownTable, toTerminal } from "./tables.ts";
import { toAnswer } from "./terminal/comparison.ts";

const PIECES = [
  ..."|`*_~\\<>[]()&$!#=+-\"', \t\n\r\x1b\x9b\u202e",
  ...[
    "``",
    "<img src=x>",
    "</details>",
    SUMMARY_MARKER,
    "@someone",
    "#12",
    "[a](b)",
    "https://a.test",
    "www.a.test",
    "1. ",
    "a",
  ],
];
const hostile = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));

/** `text` is the runtime, the pallet, a storage item, the CPU, a ref and a filter. */
function viewWith(text) {
  const comment = text.replace(/[\r\n]/g, " ");
  const path = `${text}/src/weights/${text}.rs`;
  // More than a small change has, whose comment sheds details as its names grow.
  const others = (time) => [..."hijkl"].map((name) => fn(name, parts(time)));
  const comparison = compare(
    { [path]: header() + pallet(fn("f", parts(1)), fn("g", parts(1)), fn("z", parts(1)), ...others(10)) },
    {
      [path]:
        header({ cpu: `x${comment}` }) +
        pallet(
          storage({ [comment]: [1] }) + fn("f", parts(1) + reads(1)),
          fn("g", "g()"),
          fn("z", parts(0)),
          ...others(11),
        ),
    },
  );
  return view({ ...comparison, old: { ref: text, commit: null }, pathPattern: text });
}

const GITHUB_MARKDOWN = { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] };
const render = (markdown) => micromark(markdown, GITHUB_MARKDOWN);
const tagsOf = (html) =>
  html
    .replace(/<\/?code>/g, "")
    .match(/<[^>]*>/g)
    .join("");

test("no name changes the structure of the Markdown, or mentions anyone", () => {
  const writers = [(each, title) => toSummary(each, { subject: { title } }), (each) => toMarkdownTable(each)];
  const plain = writers.map((write) => tagsOf(render(write(viewWith("a"), "a"))));
  fc.assert(
    fc.property(hostile, (text) => {
      // With a letter beside it, a name is never blank, and so never left out.
      for (const name of [`${text}x`, `x${text}`]) {
        const named = viewWith(name.replaceAll("/", ""));
        for (const [index, write] of writers.entries()) {
          const markdown = write(named, name);
          const html = render(markdown);
          expect(tagsOf(html)).toBe(plain[index]);
          expect(html.replace(/<code>.*?<\/code>/gs, "")).not.toMatch(/@\w|#\d|<a |<img/);
          expect(markdown.split(SUMMARY_MARKER)).toHaveLength(index === 0 ? 2 : 1);
        }
      }
    }),
    { numRuns: 150 },
  );
});

test("no name drives the terminal", () => {
  const toPage = (named) => toAnswer(named, { width: 80, lines: 60, color: false }, named.comparison.old.ref);
  fc.assert(
    fc.property(hostile, (text) => {
      const named = viewWith(text);
      for (const write of [toTerminal, toMarkdownTable, toCsv, toExactCsv, toJson, toSummary, toPage]) {
        expect(write(named).replace(/[\n\t]/g, "")).not.toMatch(/[\p{Cc}\u202e]/u);
      }
    }),
  );
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1"])("a spreadsheet takes %j for text", (text) => {
  for (const write of [toCsv, toExactCsv]) expect(write(viewWith(text)).split("\n")[1]).toMatch(/^"?'/);
});

test("a name stays in its CSV cell", () => {
  expect(toCsv(viewWith('a,"b"\nc'))).toContain('\n"a,""b""\nc/src/weights/a,""b""\nc.rs",f,');
});
