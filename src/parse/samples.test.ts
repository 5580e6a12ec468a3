import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { costAt, parse, parseBytes } from "../testing/weights.ts";
import { readNotes } from "./substrate/comments.ts";

const sample = (name) => readFileSync(new URL(`samples/${name}.rs`, import.meta.url), "utf8");
const notesOf = (file) => readNotes(file.text.split("\n"), file.functions[0]);

test("a file of 2025: formula, ranges, notes and header", () => {
  const file = parse(sample("generated-2025"));
  const [harvest] = file.functions;
  expect(harvest).toMatchObject({ name: "harvest", line: 19, lastLine: 32, components: ["t", "f"] });
  expect(costAt(harvest, { t: 200, f: 50 })).toEqual([29_000_000n, 506_505n, 202n, 1n]);
  expect(Object.fromEntries(harvest.ranges)).toEqual({ t: { min: 1n, max: 200n }, f: { min: 0n, max: 50n } });
  expect(harvest.storage).toEqual([
    { name: "Orchard::Trees", reads: 201, writes: 1 },
    { name: "unknown key 0x3a6f", reads: 1, writes: 0 },
  ]);
  expect(notesOf(file)).toEqual({
    firstLine: 13,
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
  expect(file.functions[0].storage.map(({ name }) => name)).toEqual(["Orchard::Trees", "unknown key 0x3a6f"]);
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

describe("a file as editors save it", () => {
  const text = sample("generated-2025");
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["with CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["with CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["in UTF-16 LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in UTF-16 BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["in Latin-1", Buffer.from(text, "latin1")],
    ["with no-break spaces", Buffer.from(text.replaceAll("\t", "\u00a0\u00a0"))],
  ])("%s", (_, bytes) => {
    expect(parseBytes(bytes, "x.rs").functions).toEqual(parse(text).functions);
  });

  test.each([
    [Buffer.from(text, "utf16le"), /UTF-16 without/],
    [Buffer.from("version https://git-lfs.github.com/spec/v1\n"), /LFS pointer/],
  ])("unreadable bytes are a fault that names the cause", (bytes, cause) => {
    expect(parseBytes(bytes, "x.rs").faults[0].message).toMatch(cause);
  });
});
