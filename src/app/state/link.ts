// The page's state as a query string. Defaults are left out; subweight's names are kept.

import { BANDS } from "../../compare/bands.ts";
import { SORT_COLUMNS, type Sort, WORST_FIRST } from "../../compare/sort.ts";
import { rowKey } from "../../compare/types.ts";
import { DEFAULT_FILTERS, type Filters } from "../../compare/view.ts";
import { HISTORY_COLUMNS, type HistoryColumn } from "../../history/columns.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import type { Policy } from "../../model/policy.ts";
import {
  COUNT,
  choiceOf,
  DEFAULT_SETTINGS,
  layered,
  type Method,
  type Settings,
  SYNTAX,
  type Syntax,
} from "../../model/settings.ts";
import { accessesId } from "../../review/causes/storage-reasons.ts";
import type { AccessChange } from "../../review/causes/types.ts";
import { isRange } from "../../sources/refs.ts";

/** A link without `v` is of version 1, whose rows have the standard price of storage unless `db` says otherwise. */
export const LINK_VERSION = 2;

/** What to compare. With `pr`, `old` and `new` pin its commits. */
export interface Target {
  readonly repo: string;
  readonly pr: string;
  readonly old: string;
  readonly new: string;
  /** Sources that no address names. Files are kept in memory only. */
  readonly source: "" | "example" | "files";
  /** A history is of `repo` alone. An audit is a `new` without an `old`, so `audit` is only for its empty form. */
  readonly view: "" | "audit" | "history";
}

/** What the table does not hold, and can be listed above it. */
export const LISTS = ["problems", "skipped", "moved", "unpriced", "caveats"] as const;
export type List = (typeof LISTS)[number];

export interface Link extends Target, Omit<Filters, "sort"> {
  readonly version: number;
  /** What the pinned commits were called, as `OLD..NEW`. */
  readonly names: string;
  /** Null for the order that suits the link's version and its view. */
  readonly sort: Sort | null;
  /** Every link of version 2 has it. One of version 1 gains it when a search is typed. */
  readonly isWideSearch: boolean;
  readonly showsDrift: boolean;
  /** Null leaves it to the length of the list. */
  readonly groupsRuntimes: boolean | null;
  readonly pathPattern: string;
  readonly readIdentical: boolean;
  /** `link` once the settings of `weightdiff.toml` have been copied in, and `none` to ignore that file. */
  readonly config: "" | "link" | "none";
  readonly method: Method;
  /** These three are as the command line's flags take them, and empty unless they are set. */
  readonly db: string;
  readonly blockLimits: string;
  readonly ranges: string;
  readonly followRenames: boolean;
  /** The open row's key. */
  readonly row: string;
  /** The findings that are open: `all`, `none` or a group's id. Empty leaves it to the comparison. */
  readonly findings: string;
  readonly list: List | "";
  /** A history's revisions, as the command's flags take them. `refs` is a list with spaces. */
  readonly tags: string;
  readonly refs: string;
  readonly commits: string;
  readonly last: string;
  readonly preReleases: boolean;
  /** A history's table has columns of its own. */
  readonly order: HistoryColumn;
  readonly isReversed: boolean;
}

export const NO_TARGET: Target = { repo: "", pr: "", old: "", new: "", source: "", view: "" };

export const DEFAULT_LINK: Link = {
  ...NO_TARGET,
  ...DEFAULT_FILTERS,
  version: 1,
  names: "",
  sort: null,
  isWideSearch: false,
  showsDrift: false,
  groupsRuntimes: null,
  pathPattern: DEFAULT_PATH_PATTERN,
  readIdentical: false,
  config: "",
  method: DEFAULT_SETTINGS.method,
  db: "",
  blockLimits: "",
  ranges: "",
  followRenames: true,
  row: "",
  findings: "",
  list: "",
  tags: "",
  refs: "",
  commits: "",
  last: "",
  preReleases: false,
  order: "creep",
  isReversed: false,
};

interface Param<T> {
  readonly name: string;
  /** Nothing for a value that is not understood. */
  readonly read: (text: string) => T | undefined;
  readonly write?: (value: T) => string;
}

const text = (name: string): Param<string> => ({ name, read: (value) => value });
const setting = <T>(name: string, { read }: Syntax<T>): Param<T> => ({ name, read });
const flag = (name: string): Param<boolean> => setting(name, SYNTAX.followRenames);
const checked = (name: string, { read }: Syntax<unknown>): Param<string> => ({
  name,
  read: (value) => (read(value) ? value : undefined),
});

/** Released links name a change of accesses by its title, such as `accesses:2 more reads and 1 fewer write per n`. */
function readFocus(value: string): string {
  const phrases = [...value.matchAll(/(\d[\d,]*) (more|fewer) (read|write)s?(?: per (\w+))?/g)];
  const changes = phrases.map(([, count = "", way, access, per]): AccessChange => {
    const delta = BigInt((way === "more" ? "" : "-") + count.replaceAll(",", ""));
    return { access: access === "read" ? "reads" : "writes", delta, per };
  });
  return value.startsWith("accesses:") && changes.length > 0 ? accessesId(changes) : value;
}

function readSort(value: string): Sort | undefined {
  const column = SORT_COLUMNS.find((name) => name === value.replace(/^-/, ""));
  return column && { column, descending: value.startsWith("-") };
}

const PARAMS: { readonly [K in keyof Link]: Param<Link[K]> } = {
  version: { name: "v", read: (value) => (/^[1-9]\d{0,5}$/.test(value) ? Number(value) : undefined) },
  source: { name: "source", read: (value) => (value === "example" || value === "files" ? value : undefined) },
  view: { name: "view", read: (value) => (value === "audit" || value === "history" ? value : undefined) },
  repo: text("repo"),
  tags: text("tags"),
  refs: text("refs"),
  commits: text("commits"),
  last: checked("last", COUNT),
  preReleases: flag("pre"),
  order: setting("order", choiceOf(HISTORY_COLUMNS)),
  isReversed: flag("reversed"),
  pr: text("pr"),
  old: text("old"),
  new: text("new"),
  names: text("names"),
  pathPattern: text("path_pattern"),
  readIdentical: flag("identical"),
  config: { name: "config", read: (value) => (value === "link" || value === "none" ? value : undefined) },
  followRenames: flag("renames"),
  method: setting("method", SYNTAX.method),
  db: checked("db", SYNTAX.db),
  blockLimits: checked("block_limits", SYNTAX.blockLimits),
  ranges: checked("range", SYNTAX.ranges),
  unit: setting("unit", SYNTAX.unit),
  threshold: {
    ...setting("threshold", SYNTAX.threshold),
    // Only for an exponent, since its first use takes longer than a keystroke may.
    write: (value) =>
      String(value).includes("e")
        ? value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 20 })
        : String(value),
  },
  text: text("q"),
  isWideSearch: flag("wide"),
  runtime: text("runtime"),
  pallet: text("pallet"),
  extrinsic: text("extrinsic"),
  kinds: setting("change", SYNTAX.kinds),
  band: { name: "band", read: (value) => BANDS.find(({ id }) => id === value)?.id },
  only: text("only"),
  focus: { name: "focus", read: readFocus },
  nearLimits: flag("limits"),
  showsDrift: flag("drift"),
  groupsRuntimes: setting<boolean | null>("group", SYNTAX.followRenames),
  sort: { name: "sort", read: readSort, write: (sort) => (sort ? (sort.descending ? "-" : "") + sort.column : "") },
  row: text("row"),
  findings: text("findings"),
  list: setting<List | "">("list", choiceOf(LISTS)),
};

export function settingsOf(link: Link): Settings {
  const { db, blockLimits, ranges } = SYNTAX;
  return layered(link.version > 1 ? { db: "runtime" } : {}, {
    ...link,
    db: db.read(link.db),
    blockLimits: blockLimits.read(link.blockLimits),
    ranges: ranges.read(link.ranges),
  });
}

export function sortOf({ sort, nearLimits, version }: Pick<Link, "sort" | "nearLimits" | "version">): Sort {
  const usual = nearLimits ? "share" : version > 1 ? "stake" : WORST_FIRST.column;
  return { ...(sort ?? { column: usual, descending: true }), isAsReleased: version === 1 };
}

export type Mode = "compare" | "audit" | "history";

export function modeOf({ view, pr, old, new: next }: Target): Mode {
  return view || (next && !old && !pr && !isRange(next) ? "audit" : "compare");
}

/** The query of a new link. */
export function queryFor(target: Partial<Target>): string {
  return writeQuery({ ...DEFAULT_LINK, ...target, version: LINK_VERSION });
}

const KEYS = Object.keys(PARAMS) as (keyof Link)[];

function written<K extends keyof Link>(link: Link, key: K): string {
  return (PARAMS[key].write ?? String)(link[key]);
}

/** Whether it differs from the default. */
export function isSet(link: Link, key: keyof Link): boolean {
  return written(link, key) !== written(DEFAULT_LINK, key);
}

export function writeQuery(link: Link): string {
  const changed = KEYS.filter((key) => isSet(link, key));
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
  if (link.version > LINK_VERSION)
    notices.push("This link was made by a newer weightdiff; parts of it may be ignored.");
  return { link, notices };
}

/** What `weightdiff.toml` sets, and the query `search` does not. */
export function settingsFromFile(policy: Policy | undefined, search = ""): Partial<Link> {
  const query = new URLSearchParams(search);
  const texts: Partial<Record<string, { text: string }>> = policy?.written ?? {};
  const entries = KEYS.flatMap((key) => {
    const [own, { name, read }] = [texts[key], PARAMS[key]];
    // The file may spell this one as `no-renames`.
    const value = own && (key === "followRenames" ? policy?.settings.followRenames : read(own.text));
    return value === undefined || query.has(name) ? [] : [[key, value]];
  });
  return Object.fromEntries(entries);
}
