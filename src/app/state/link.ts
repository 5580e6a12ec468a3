// The page's state as a query string. Defaults are left out; subweight's names are kept.

import { BANDS } from "../../compare/bands.ts";
import { SORT_COLUMNS, type Sort } from "../../compare/sort.ts";
import { METHODS, type Method, rowKey } from "../../compare/types.ts";
import type { Kind } from "../../compare/verdict.ts";
import { DEFAULT_FILTERS, type Filters, parseKinds, parseThreshold, parseUnit } from "../../compare/view.ts";
import { parseBlockLimits } from "../../model/block-limits.ts";
import { parseDbSetting } from "../../model/database.ts";
import { parseRanges } from "../../model/ranges.ts";
import { DEFAULT_PATH_PATTERN } from "../../parse/formats.ts";

/** A link without `v` is of version 1. */
const LINK_VERSION = 1;

/** What to compare. With `pr`, `old` and `new` pin its commits. */
export interface Target {
  readonly repo: string;
  readonly pr: string;
  readonly old: string;
  readonly new: string;
  /** Sources that no address names. Files are kept in memory only. */
  readonly source: "" | "example" | "files";
}

export interface Link extends Target, Filters {
  readonly pathPattern: string;
  readonly readIdentical: boolean;
  readonly method: Method;
  /** These three are as the command line's flags take them. */
  readonly db: string;
  readonly blockLimits: string;
  readonly ranges: string;
  readonly followRenames: boolean;
  /** The open row's key. */
  readonly row: string;
}

export const NO_TARGET: Target = { repo: "", pr: "", old: "", new: "", source: "" };

export const DEFAULT_LINK: Link = {
  ...NO_TARGET,
  ...DEFAULT_FILTERS,
  pathPattern: DEFAULT_PATH_PATTERN,
  readIdentical: false,
  method: "asymptotic",
  db: "rocksdb",
  blockLimits: "default",
  ranges: "",
  followRenames: true,
  row: "",
};

interface Param<T> {
  readonly name: string;
  /** Nothing for a value that is not understood. */
  readonly read: (text: string) => T | undefined;
  readonly write?: (value: T) => string;
}

const text = (name: string): Param<string> => ({ name, read: (value) => value });
const checked = (name: string, parse: (text: string) => unknown): Param<string> => ({
  name,
  read: (value) => (parse(value) ? value : undefined),
});
const flag = (name: string): Param<boolean> => ({
  name,
  read: (value) => (value === "true" ? true : value === "false" ? false : undefined),
});

function readKinds(list: string): Kind[] | undefined {
  const kinds = list.split(",").map(parseKinds);
  return kinds.every((kind) => kind !== undefined) ? kinds.flat() : undefined;
}

function readSort(value: string): Sort | undefined {
  const column = SORT_COLUMNS.find((name) => name === value.replace(/^-/, ""));
  return column && { column, descending: value.startsWith("-") };
}

const PARAMS: { readonly [K in keyof Link]: Param<Link[K]> } = {
  source: { name: "source", read: (value) => (value === "example" || value === "files" ? value : undefined) },
  repo: text("repo"),
  pr: text("pr"),
  old: text("old"),
  new: text("new"),
  pathPattern: text("path_pattern"),
  readIdentical: flag("identical"),
  followRenames: flag("renames"),
  method: { name: "method", read: (value) => METHODS.find((method) => method === value.toLowerCase()) },
  db: checked("db", parseDbSetting),
  blockLimits: checked("block_limits", parseBlockLimits),
  ranges: checked("range", parseRanges),
  unit: { name: "unit", read: parseUnit },
  threshold: {
    name: "threshold",
    read: parseThreshold,
    write: (value) => value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 20 }),
  },
  text: text("q"),
  runtime: text("runtime"),
  pallet: text("pallet"),
  extrinsic: text("extrinsic"),
  kinds: { name: "change", read: readKinds },
  band: { name: "band", read: (value) => BANDS.find(({ id }) => id === value)?.id },
  only: text("only"),
  focus: text("focus"),
  sort: { name: "sort", read: readSort, write: ({ column, descending }) => (descending ? "-" : "") + column },
  row: text("row"),
};

const KEYS = Object.keys(PARAMS) as (keyof Link)[];

function written<K extends keyof Link>(link: Link, key: K): string {
  return (PARAMS[key].write ?? String)(link[key]);
}

export function writeQuery(link: Link): string {
  const changed = KEYS.filter((key) => written(link, key) !== written(DEFAULT_LINK, key));
  const query = new URLSearchParams(changed.map((key) => [PARAMS[key].name, written(link, key)])).toString();
  // These are safe in a query, and links are read by people too.
  return query && `?${query.replace(/%(2F|3A|2C|3D)/g, decodeURIComponent)}`;
}

export function readQuery(search: string, hash = ""): { link: Link; notices: string[] } {
  const query = new URLSearchParams(search);
  const notices: string[] = [];
  // subweight's anchor for a row is `#FILE.EXTRINSIC`.
  const [, file, extrinsic] = /^#(.+\.rs)\.(\w+)$/.exec(hash) ?? [];
  const link = { ...DEFAULT_LINK, row: file && extrinsic ? rowKey(file, extrinsic) : "" };
  for (const key of KEYS) {
    const { name, read } = PARAMS[key];
    const given = query.get(name);
    const value = given ? read(given) : link[key];
    if (value === undefined) notices.push(`The link's \`${name}=${given}\` is not understood, so the default is used.`);
    else Object.assign(link, { [key]: value });
  }
  if (Number(query.get("v")) > LINK_VERSION)
    notices.push("This link was made by a newer weightdiff; parts of it may be ignored.");
  return { link, notices };
}
