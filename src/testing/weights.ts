// Small weight files for tests, and short ways to parse and compare them.

import { createRequire } from "node:module";
import { compareSnapshots } from "../compare/compare.ts";
import { matchSnapshots } from "../compare/match.ts";
import { DEFAULT_FILTERS } from "../compare/view.ts";
import { valueAt } from "../model/linear.ts";
import { layered } from "../model/settings.ts";
import { loadParser } from "../parse/index.ts";
import { analyse as analyseWith } from "../pipeline/analyse.ts";
import { Loader } from "../pipeline/loader.ts";
import { listWithPolicies } from "../pipeline/policy.ts";
import { findingMessage } from "../report/words/finding.ts";
import { Reviewer } from "../review/reviewer.ts";
import { snapshotOf } from "../runtime/snapshot.ts";
import { blobId } from "../sources/blob-id.ts";
import { followLinks } from "../sources/follow-links.ts";
import { selectFiles } from "../sources/path-pattern.ts";
import { SYMLINK_MODE, treeEntry } from "../sources/source.ts";

const { resolve } = createRequire(import.meta.url);
export const GRAMMAR = {
  runtime: resolve("web-tree-sitter/tree-sitter.wasm"),
  rust: resolve("tree-sitter-wasms/out/tree-sitter-rust.wasm"),
};
const parser = await loadParser(GRAMMAR);
export const parseBytes = parser.read;

export const encode = (text) => new TextEncoder().encode(text);
export const parse = (text, path = "pallet_x.rs") => parseBytes(encode(text), path);

/** `[time, proof, reads, writes]` as written, without storage priced in. */
export function costAt(weight, point = {}) {
  const at = new Map(Object.entries(point).map(([name, value]) => [name, BigInt(value)]));
  return ["time", "proof", "reads", "writes"].map((measure) => valueAt(weight.cost[measure], at));
}

const revisionOf = (ref) => ({ ref, commit: (ref === "v1" ? "a" : "b").repeat(40) });

/** Each side maps paths to texts, all of which are weight files. `unread` are paths of files that both sides have. */
export function compare(before, after, options = {}, { unread = [], ...extras } = {}) {
  const side = (ref, files) => {
    const read = Object.entries(files).map(([path, text]) => ({
      path,
      id: blobId(encode(text)),
      content: parse(text, path),
    }));
    return snapshotOf(revisionOf(ref), [...read, ...unread.map((path) => ({ path, id: path }))], []);
  };
  const pair = {
    old: before && side("v1", before),
    new: after && side("v2", after),
    pathPattern: "**/*.rs",
    ...extras,
  };
  const settings = layered(options);
  return compareSnapshots(matchSnapshots(pair, settings.followRenames), settings);
}

const LINK_MARK = "\0link:";

/** In the place of a file's text, a symbolic link. */
export const linkTo = (target) => LINK_MARK + target;

/** A source of the revisions `v1` and `v2`. It records the paths that are read. */
export function sourceOf(before, after) {
  const trees = { v1: before, v2: after };
  const bytesOf = (text) => encode(text.replace(LINK_MARK, ""));
  const blobs = new Map([before, after].flatMap(Object.values).map((text) => [blobId(bytesOf(text)), bytesOf(text)]));
  const entryOf = ([path, text]) => treeEntry(path, blobId(bytesOf(text)), text.startsWith(LINK_MARK) && SYMLINK_MODE);
  const source = {
    read: [],
    listFiles: async ({ ref, commit }, pattern) =>
      selectFiles(await followLinks(Object.entries(trees[ref]).map(entryOf), commit, source), pattern),
    async readBlobs(requests, onBlob) {
      for (const { id, path } of requests) source.read.push(path) && onBlob(id, blobs.get(id));
    },
  };
  return source;
}

/** Through the whole pipeline. `options` are the settings and the loader's options. */
export async function analyse(source, options = {}, revisions = ["v1", "v2"].map(revisionOf)) {
  const input = await listWithPolicies(source, revisions, { pathPattern: options.pathPattern });
  const loader = new Loader(async () => parser);
  return analyseWith(loader, input, layered(options), { scope: "everything", forReview: true, ...options });
}

export async function load(source, options = {}, revisions = undefined) {
  return (await analyse(source, options, revisions)).reviewer(layered(options)).comparison;
}

/** Of two made-up repositories. `changes` go on top of `before`, and null deletes a file. */
export function review(before, changes, options) {
  const after = Object.fromEntries(Object.entries({ ...before, ...changes }).filter(([, text]) => text !== null));
  return load(sourceOf(before, after), options).then(view);
}

/** Of one revision alone. */
export const audit = (files, options) => load(sourceOf({}, files), options, [null, revisionOf("v2")]).then(view);

export const view = (comparison, filters = {}) => new Reviewer(comparison).view({ ...DEFAULT_FILTERS, ...filters });

export const flat = (groups) => groups.flatMap(({ findings }) => findings);
export const told = (groups) =>
  flat(groups).map((each) => `${each.severity} ${each.kind}: ${findingMessage(each, { runtimes: new Map() })}`);
