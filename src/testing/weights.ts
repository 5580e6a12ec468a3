// Small weight files for tests, and short ways to parse and compare them.

import { createRequire } from "node:module";
import { compareRevisions } from "../compare/compare.ts";
import { DEFAULT_FILTERS, viewOf } from "../compare/view.ts";
import { valueAt } from "../model/linear.ts";
import { DB_PRESETS, MEASURE_IDS } from "../model/measures.ts";
import { loadParser } from "../parse/index.ts";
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
  return MEASURE_IDS.map((measure) => valueAt(weight.cost[measure], at));
}

/** Each side maps paths to texts. */
export function compare(before, after, options = {}) {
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
  };
  return compareRevisions(pair, { method: "asymptotic", db: DB_PRESETS.rocksdb, followRenames: true, ...options });
}

export const view = (comparison, filters = {}) => viewOf(comparison, { ...DEFAULT_FILTERS, ...filters });
