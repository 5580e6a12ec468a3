// Small weight files for tests, and short ways to parse and compare them.

import { createRequire } from "node:module";
import { compareRevisions } from "../compare/compare.ts";
import { DEFAULT_OPTIONS } from "../compare/types.ts";
import { DEFAULT_FILTERS } from "../compare/view.ts";
import { valueAt } from "../model/linear.ts";
import { loadParser } from "../parse/index.ts";
import { reviewedView } from "../review/review.ts";
import { blobId } from "../sources/blob-id.ts";

const { resolve } = createRequire(import.meta.url);
export const GRAMMAR = {
  runtime: resolve("web-tree-sitter/tree-sitter.wasm"),
  rust: resolve("tree-sitter-wasms/out/tree-sitter-rust.wasm"),
};
export const parseBytes = await loadParser(GRAMMAR);

export const encode = (text) => new TextEncoder().encode(text);
export const parse = (text, path = "pallet_x.rs") => parseBytes(encode(text), path);

/** `[time, proof, reads, writes]` as written, without storage priced in. */
export function costAt(weight, point = {}) {
  const at = new Map(Object.entries(point).map(([name, value]) => [name, BigInt(value)]));
  return ["time", "proof", "reads", "writes"].map((measure) => valueAt(weight.cost[measure], at));
}

/** Each side maps paths to texts. `extras` go into the pair of revisions. */
export function compare(before, after, options = {}, extras = {}) {
  const side = (ref, files) => ({
    ref,
    commit: (ref === "v1" ? "a" : "b").repeat(40),
    entries: Object.entries(files).map(([path, text]) => ({ path, id: blobId(encode(text)), file: parse(text, path) })),
  });
  const pair = {
    old: before && side("v1", before),
    new: after && side("v2", after),
    pathPattern: "**/*.rs",
    unread: [],
    ...extras,
  };
  return compareRevisions(pair, { ...DEFAULT_OPTIONS, ...options });
}

export const view = (comparison, filters = {}) => reviewedView(comparison, { ...DEFAULT_FILTERS, ...filters });
