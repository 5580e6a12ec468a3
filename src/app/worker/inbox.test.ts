import { expect, test, vi } from "vitest";
import { compareRevisions } from "../../compare/compare.ts";
import { DEFAULT_OPTIONS, METHODS } from "../../compare/types.ts";
import { unreadableFile } from "../../model/weight-file.ts";
import { parse } from "../../testing/weights.ts";
import { comparisonOf, prepareMethods } from "../state/derive.ts";
import { DEFAULT_LINK } from "../state/link.ts";
import { Inbox } from "./inbox.ts";
import { SENT } from "./job.ts";

const weights = (base, slope) =>
  parse(`impl W for X { fn grow(n: u32) -> Weight { Weight::from_parts(${base} + ${slope} * n as u64, 0) } }`);
const side = (id, extras = {}) => ({
  ref: id,
  commit: id.repeat(40),
  entries: [{ path: "x.rs", id, file: SENT }],
  ...extras,
});
const sent = (extras = {}) => ({ old: side("a"), new: side("b"), pathPattern: "*.rs", unread: [], ...extras });

function firstDelivery() {
  const inbox = new Inbox([]);
  inbox.receive([
    ["a x.rs", weights(100, 9)],
    ["b x.rs", weights(300, 10)],
  ]);
  return inbox.complete(sent());
}

test("the same input is delivered as the same object, and any other as a new one", () => {
  const first = firstDelivery();
  const again = (extras) => new Inbox([first]).complete(sent(extras));
  expect(again()).toBe(first);
  for (const extras of [
    { new: side("a") },
    { new: side("b", { ref: "topic" }) },
    { new: side("b", { commit: null }) },
    { new: side("b", { ownDb: new Map([["", { name: "Own", read: 1n, write: 2n }]]) }) },
    { new: side("b", { entries: [{ path: "x.rs", id: "b", file: unreadableFile("its blob is missing") }] }) },
    { crateChanges: new Map([["x.rs", { name: "x", old: "1", new: "2" }]]) },
    { unread: ["y.rs"] },
  ]) {
    expect(again(extras)).not.toBe(first);
    expect(again(extras).pair.old.entries[0].file).toBe(first.pair.old.entries[0].file);
  }
});

test("a file that never arrived is an error", () => {
  expect(() => new Inbox([]).complete(sent())).toThrow("did not deliver x.rs");
});

test("methods worked out ahead give what they would on demand, under the latest settings", () => {
  vi.useFakeTimers();
  const { pair } = firstDelivery();
  const measuresOf = ({ rows }) => rows.map(({ measures }) => measures);
  for (const [ranges, parsed] of [
    ["", new Map()],
    ["n=1..7", new Map([["n", { min: 1n, max: 7n }]])],
  ]) {
    prepareMethods(pair, { ...DEFAULT_LINK, ranges });
    vi.runAllTimers();
    for (const method of METHODS) {
      expect(measuresOf(comparisonOf(pair, { ...DEFAULT_LINK, ranges, method }))).toEqual(
        measuresOf(compareRevisions(pair, { ...DEFAULT_OPTIONS, ranges: parsed, method })),
      );
    }
  }
  expect(comparisonOf(pair, { ...DEFAULT_LINK, ranges: "n=1..7" }).rows[0].measures.time.new).toBe(370n);
  vi.useRealTimers();
});
