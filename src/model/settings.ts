// What a user can set. Each setting has one spelling, for flags, links and `weightdiff.toml` alike.

import { type BlockLimits, parseBlockLimits } from "./block-limits.ts";
import { type DbSetting, parseDbSetting } from "./database.ts";
import { DEFAULT_PATH_PATTERN, MEASURE_IDS } from "./formats.ts";
import type { MeasureId } from "./measures.ts";
import { NO_RANGES, parseRanges, type Ranges } from "./ranges.ts";

export const METHODS = ["asymptotic", "base", "guess-worst", "exact-asymptotic", "exact-worst"] as const;
export type Method = (typeof METHODS)[number];

export const KINDS = ["increased", "decreased", "added", "removed", "unchanged", "hidden"] as const;
/** `hidden` is a change below the threshold. */
export type Kind = (typeof KINDS)[number];

/** Gravest first. */
export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** A measure, or `all`. */
export type Unit = MeasureId;
export const UNITS: readonly Unit[] = ["all", ...MEASURE_IDS];

/** The settings that the numbers depend on. */
export interface CompareOptions {
  readonly method: Method;
  readonly db: DbSetting;
  /** `runtime` takes each runtime's own, from its `type BlockWeights`. */
  readonly blockLimits: BlockLimits | "runtime";
  /** These replace the files' own. */
  readonly ranges: Ranges;
  readonly followRenames: boolean;
}

export interface Gates {
  readonly failOn?: Severity;
  readonly failAbove?: number;
  readonly failBelow?: number;
  /** What cannot be evaluated is listed, and does not end the run. */
  readonly ignoreErrors?: boolean;
}

export interface Settings extends CompareOptions, Gates {
  readonly pathPattern: string;
  readonly threshold: number;
  readonly unit: Unit;
  /** Empty for the default: all but hidden rows, and unchanged ones only at threshold 0. */
  readonly kinds: readonly Kind[];
  readonly pallet: string;
  readonly extrinsic: string;
  readonly runtime: string;
}

export const DEFAULT_SETTINGS: Settings = {
  method: "asymptotic",
  db: "standard",
  blockLimits: "runtime",
  ranges: NO_RANGES,
  followRenames: true,
  pathPattern: DEFAULT_PATH_PATTERN,
  threshold: 5,
  unit: "all",
  kinds: [],
  pallet: "",
  extrinsic: "",
  runtime: "",
};

/** The defaults, under each layer in turn. What a layer leaves undefined is not set by it. */
export function layered(...layers: readonly Partial<Settings>[]): Settings {
  const given = layers.flatMap((layer) => Object.entries(layer).filter(([, value]) => value !== undefined));
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(given) };
}

export interface Syntax<T> {
  /** Nothing for a text that is not understood. */
  readonly read: (text: string) => T | undefined;
  readonly advice: string;
  readonly choices?: readonly string[];
}

export function choiceOf<T extends string>(choices: readonly T[]): Syntax<T> {
  return {
    read: (text) => choices.find((name) => name === text.toLowerCase()),
    advice: `Choose from ${choices.join(", ")}.`,
    choices,
  };
}

export const COUNT: Syntax<number> = {
  read: (text) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined),
  advice: "Give a whole number of 1 or more.",
};

const TEXT: Syntax<string> = { read: (text) => text, advice: "" };
const BOOLEAN: Syntax<boolean> = {
  read: (text) => (text === "true" ? true : text === "false" ? false : undefined),
  advice: "Give true or false.",
};
const PERCENT: Syntax<number> = {
  read(text) {
    const digits = text.trim().replace(/\s*%$/, "");
    return /^(\d{1,15}\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : undefined;
  },
  advice: "Give a percentage of 0 or more, such as 2.5.",
};

/** subweight's `changed` is both directions. */
function readKinds(list: string): Kind[] | undefined {
  const names = list.split(",").flatMap((name) => (/^changed$/i.test(name) ? ["increased", "decreased"] : name));
  const kinds = names.map(choiceOf(KINDS).read);
  return kinds.every((kind) => kind !== undefined) ? kinds : undefined;
}

export const SYNTAX: { readonly [K in keyof Required<Settings>]: Syntax<Required<Settings>[K]> } = {
  method: choiceOf(METHODS),
  db: { read: parseDbSetting, advice: "Give `rocksdb`, `paritydb`, `runtime` or `READ,WRITE`, such as `20us,80us`." },
  blockLimits: {
    read: (text) => (/^\s*runtime\s*$/i.test(text) ? "runtime" : parseBlockLimits(text)),
    advice: "Give `runtime`, `default`, `small` or `TIME,PROOF`, such as `1.5s,5MiB` or `2s,none`.",
  },
  ranges: {
    read: parseRanges,
    advice: "Give `NAME=MIN..MAX` with MIN at most MAX, and MAX within 64 bits, such as `units=0..4096`.",
  },
  followRenames: BOOLEAN,
  pathPattern: TEXT,
  threshold: PERCENT,
  // subweight calls time `weight` too.
  unit: { ...choiceOf(UNITS), read: (text) => choiceOf(UNITS).read(text.replace(/^weight$/i, "time")) },
  kinds: { read: readKinds, advice: `Choose from changed, ${KINDS.join(", ")}.`, choices: ["changed", ...KINDS] },
  pallet: TEXT,
  extrinsic: TEXT,
  runtime: TEXT,
  failOn: choiceOf(SEVERITIES),
  failAbove: PERCENT,
  failBelow: {
    read: (text) => [PERCENT.read(text)].find((percent) => percent !== undefined && percent < 100),
    advice: "Give a percentage from 0 to under 100: nothing can fall by more than all of it.",
  },
  ignoreErrors: BOOLEAN,
};
