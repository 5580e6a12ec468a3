import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { flatPallet } from "../testing/rust.ts";
import { encode } from "../testing/weights.ts";
import { blobId } from "./blob-id.ts";
import { createBlobSplitter, encodeBlob } from "./blob-stream.ts";
import { listLooseFiles } from "./loose-files.ts";
import { pathMatcher } from "./path-pattern.ts";
import { parseRefs } from "./refs.ts";

test.each([
  [
    DEFAULT_PATH_PATTERN,
    ["weights/a.rs", "a/weights/xcm/b.rs", "weights.rs", "a/block_weights.rs", ".x/weight.rs", "a\nb/weights/c.rs"],
    ["a/lib.rs", "weights/a.md"],
  ],
  [
    "runtime/{a,b}/*.rs, ./c.rs, !**/mod.rs",
    ["runtime/b/x.rs", "c.rs"],
    ["runtime/c/x.rs", "runtime/a/mod.rs", "runtime/a/d/x.rs"],
  ],
])("the pattern %s", (pattern, matching, others) => {
  expect([...matching, ...others].filter(pathMatcher(pattern))).toEqual(matching);
});

test.each([
  ["a", "b", { old: "a", new: "b", fromMergeBase: false }],
  [" a ", "", { old: "a", new: "HEAD", fromMergeBase: false }],
  ["v1.0..v1.1", "x", { old: "v1.0", new: "v1.1", fromMergeBase: false }],
  ["x", "main...", { old: "main", new: "HEAD", fromMergeBase: true }],
])("the refs %j and %j", (before, after, expected) => {
  expect(parseRefs(before, after)).toEqual(expected);
});

test("a blob's id is git's", () => {
  expect(blobId(encode("hello\n"))).toBe("ce013625030ba8dba906f756967f9e9ca394464a");
});

test("blobs survive being cut into any chunks", () => {
  fc.assert(
    fc.property(
      fc.array(fc.option(fc.uint8Array({ maxLength: 40 }))),
      fc.integer({ min: 1, max: 50 }),
      (blobs, size) => {
        const stream = Buffer.concat(blobs.flatMap((bytes, index) => encodeBlob(`id${index}`, bytes)));
        const received = [];
        const split = createBlobSplitter((id, bytes) => received.push([id, bytes && Uint8Array.from(bytes)]));
        for (let at = 0; at < stream.length; at += size) split(stream.subarray(at, at + size));
        expect(received).toEqual(blobs.map((bytes, index) => [`id${index}`, bytes]));
      },
    ),
  );
});

describe("loose files", () => {
  const file = (path, root, text = flatPallet({ a: 1 })) => ({ path, root, bytes: encode(text) });
  const load = (before, after) =>
    listLooseFiles({ old: { label: "a", files: before }, new: { label: "b", files: after } }, DEFAULT_PATH_PATTERN);

  test("two single files pair up whatever their names", () => {
    expect(load([file("k/x.rs")], [file("p/y.rs")]).paired).toEqual(new Map([["y.rs", "x.rs"]]));
  });

  test("lists and folders are named from below what they share", () => {
    const pair = load([file("/k/w/x.rs"), file("/k/w/xcm/y.rs")], [file("p/x.rs", "p"), file("p/xcm/y.rs", "p")]);
    expect([pair.old, pair.new].map((side) => side.entries.map(({ path }) => path))).toEqual([
      ["x.rs", "xcm/y.rs"],
      ["x.rs", "xcm/y.rs"],
    ]);
  });

  test("lists of different depth still pair up", () => {
    const pair = load([file("o/k/w/x.rs", "o/k/w")], [file("n/k/w/x.rs", "n/k/w"), file("n/p/w/x.rs", "n/p/w")]);
    expect([pair.old.entries[0].path, pair.new.entries[0].path]).toEqual(["k/w/x.rs", "k/w/x.rs"]);
  });

  test("a pattern sees the given folder's name too", () => {
    const side = {
      label: "a",
      files: [file("/a/weights/x.rs", "/a/weights"), file("/a/weights/xcm/y.rs", "/a/weights")],
    };
    const pair = listLooseFiles({ old: side, new: side }, "**/weights/**/*.rs,!xcm/*");
    expect(pair.new.entries.flatMap(({ path, isOther }) => (isOther ? [] : path))).toEqual(["x.rs"]);
  });

  test("a crate's other code is skipped, and counted", () => {
    const files = [
      file("c/src/any.rs", "c"),
      file("c/src/lib.rs", "c", "impl Hooks for P { fn on_idle() -> Weight { work() } }"),
    ];
    expect(load(files, files).new.entries.map(({ skipped }) => Boolean(skipped))).toEqual([false, true]);
  });

  test("an empty folder, and two files of one name, are errors", () => {
    expect(() => load([], [file("x.rs")])).toThrow(/holds no \.rs file/);
    expect(() => load([file("x.rs"), file("x.rs", undefined, "")], [file("x.rs")])).toThrow(/both named `x\.rs`/);
  });
});
