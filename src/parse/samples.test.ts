import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { costAt, parse, parseBytes } from "../testing/weights.ts";
import { readNotes, readStorage } from "./substrate/comments.ts";

const sample = (name) => readFileSync(new URL(`samples/${name}.rs`, import.meta.url), "utf8");
const notesOf = (file) => readNotes(file.text);
const storageOf = ({ text, functions: [first] }) => readStorage(text.slice(first.commentsStart, first.commentsEnd));

test("a file of 2025: formula, ranges, notes and header", () => {
  const file = parse(sample("generated-2025"));
  const [harvest] = file.functions;
  expect(harvest).toMatchObject({ name: "harvest", line: 19, lastLine: 32, components: ["t", "f"] });
  expect(costAt(harvest, { t: 200, f: 50 })).toEqual([29_000_000n, 506_505n, 202n, 1n]);
  expect(Object.fromEntries(harvest.ranges)).toEqual({ t: { min: 1n, max: 200n }, f: { min: 0n, max: 50n } });
  expect(storageOf(file)).toEqual([
    { name: "Orchard::Trees", reads: 201, writes: 1 },
    { name: "unknown key 0x3a6f", reads: 1, writes: 0 },
  ]);
  expect(notesOf(file)).toEqual({
    measuredProof: "120 + t * (41 ±0)",
    estimatedProof: "3505",
    minimumTime: 20_100_000n,
  });
  expect(file.header).toEqual({
    date: "2025-06-02",
    cliVersion: "47.1.0",
    steps: "50",
    repeat: "20",
    host: "bench-1",
    cpu: "Café CPU @ 2.60GHz",
  });
});

test("a file of 2021: the named type counts, and comments have their old spelling", () => {
  const file = parse(sample("generated-2021"));
  expect(file.functions.map(({ owner }) => owner)).toEqual(["OrchardWeight"]);
  expect(costAt(file.functions[0], { b: 10 })).toEqual([30_070_000n, 0n, 1n, 20n]);
  expect(storageOf(file).map(({ name }) => name)).toEqual(["Orchard::Trees", "unknown key 0x3a6f"]);
  expect(notesOf(file).minimumTime).toBe(29_000_000n);
  expect(file.header).toMatchObject({ steps: "50", repeat: "20", cliVersion: "3.0.0" });
});

test("block, extrinsic and database constants are rows; tests are not", () => {
  const file = parse(sample("constants"));
  expect(file.functions.map((row) => [row.name, row.line, costAt(row)[0]])).toEqual([
    ["BlockExecutionWeight", 7, 4_000_000_000n],
    ["ExtrinsicBaseWeight", 9, 90_000_000n],
    ["RocksDbWeight.read", 10, 21_000_000n],
    ["RocksDbWeight.write", 10, 83_000_000n],
  ]);
  expect([...file.broken, ...file.faults]).toEqual([]);
});

test.each([
  ["default_gas_costs", { sow: [3n], reap: [1250n], hash: [11n], store: [40n] }],
  ["gas_schedule", { Sow: [4n, 1n], Reap: [1250n, 2n] }],
])("the gas schedule %s, in UTF-16 with CRLF too", (name, bases) => {
  const text = sample(name);
  for (const { functions } of [
    parse(text),
    parseBytes(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"), "x.rs"),
  ]) {
    expect(
      Object.fromEntries(functions.map((row) => [row.name, Object.values(row.cost).map(({ constant }) => constant)])),
    ).toEqual(bases);
  }
});

describe("a file as people save it", () => {
  const text = sample("generated-2025");
  const utf16 = (source) => Buffer.from(source, "utf16le");
  const valuesOf = (file) => [
    file.functions.map(({ name, components, ranges, cost }) => ({ name, components, ranges, cost })),
    [storageOf(file), file.broken, file.faults, file.header.steps],
  ];
  test.each([
    ["with a byte-order mark", `\ufeff${text}`],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with CR", text.replaceAll("\n", "\r")],
    ["in UTF-16 LE", utf16(`\ufeff${text}`)],
    ["in UTF-16 BE", utf16(`\ufeff${text}`).swap16()],
    ["in UTF-16 LE without a mark", utf16(text)],
    ["in UTF-16 BE without a mark", utf16(text).swap16()],
    ["in Latin-1", Buffer.from(text, "latin1")],
    ["with spaces", text.replaceAll("\t", "    ")],
    ["with no-break spaces", text.replaceAll("\t", "\u00a0\u00a0")],
    ["with spaces at the ends of lines", text.replaceAll("\n", " \t\n")],
    ["without a last line break", text.trimEnd()],
    ["with blank lines", text.replaceAll("\n", "\n\n")],
    ["wrapped by rustfmt", text.replace(/add\((.*)\)$/gm, "add(\n$1,\n)").replace("_f: u32, )", "\n_f: u32,\n)")],
    [
      "with comments wrapped by rustfmt",
      text.replace("`t` is", "`t`\n\t/// is").replace("Trees` (r:201", "Trees`\n\t/// (r:201"),
    ],
    ["with // for ///", text.replaceAll("///", "//")],
    ["with block comments", text.replace(/\/\/\/?( .*)/g, "/*$1 */")],
    ["with one block comment", text.replace(/(\t\/\/\/.*\n)+/, (docs) => `/**\n${docs.replaceAll("///", " *")} */\n`)],
    ["with braces and digits in comments", text.replaceAll("// Standard", "// } 99 { fn x() -> Weight { 1 }")],
    [
      "with braces and digits in strings",
      text.replace("pub struct", 'const S: &str = "} 99 fn x() -> Weight { // ";\npub struct'),
    ],
    ["with attributes", text.replace("\tfn harvest", '\t#[inline]\n\t#[allow(unused, reason = "}")]\n\tfn harvest')],
    [
      "with a test module",
      `${text}\n#[cfg(test)]\nmod tests {\n\tfn harvest() -> Weight {\n\t\tWeight::zero()\n\t}\n}\n`,
    ],
  ])("%s", (_, saved) => {
    expect(valuesOf(parseBytes(Buffer.from(saved), "мой pallet.rs"))).toEqual(valuesOf(parse(text)));
  });

  test.each([
    [text.slice(0, text.indexOf("3505))") + 2), /cut short/],
    [text.slice(0, text.lastIndexOf("}")), /cut short/],
    [text.slice(0, text.indexOf("#![")), /cut short/],
    [text.replace("\t\tWeight::from_parts(21", "<<<<<<< ours\n=======\n>>>>>>> theirs\n$&"), /merge conflict/],
    [text.replace("\t/// The range", "<<<<<<< ours\n=======\n>>>>>>> theirs\n$&"), /merge conflict/],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0]), /binary/],
    ["version https://git-lfs.github.com/spec/v1\n", /LFS pointer/],
    [text.replace("[1, 200]", "[200, 1]"), /range of `t` is inverted/],
  ])("damage %# is a problem that names the cause", (damaged, cause) => {
    const { faults, broken = [] } = parseBytes(Buffer.from(damaged), "x.rs");
    expect([...faults, ...broken].map(({ message }) => message).join()).toMatch(cause);
  });
});
