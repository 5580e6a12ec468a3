// Reads `weightdiff.toml`. Whatever is not understood is an error, since a mistyped gate would check nothing.

import { closest } from "fastest-levenshtein";
import { parse, TomlError } from "smol-toml";
import { UserError } from "../model/errors.ts";
import { MEASURE_IDS, measureOf } from "../model/formats.ts";
import { type Acceptance, type Policy, type PolicyEntry, SCOPE_KEYS, type Written } from "../model/policy.ts";
import { parseQuantity } from "../model/quantities.ts";
import { type Settings, SYNTAX } from "../model/settings.ts";
import { locateKeys } from "./toml-lines.ts";

const VERSION = 1;
/** Matching takes a power of this in time. */
const MOST_STARS = 5;

/** By their long flags. None of them reaches outside the comparison. */
const SETTING_KEYS = new Map<string, keyof Settings>([
  ["method", "method"],
  ["db-weights", "db"],
  ["block-limits", "blockLimits"],
  ["range", "ranges"],
  ["renames", "followRenames"],
  ["no-renames", "followRenames"],
  ["path-pattern", "pathPattern"],
  ["threshold", "threshold"],
  ["unit", "unit"],
  ["change", "kinds"],
  ["pallet", "pallet"],
  ["file", "pallet"],
  ["extrinsic", "extrinsic"],
  ["runtime", "runtime"],
  ["fail-on", "failOn"],
  ["fail-above", "failAbove"],
  ["fail-below", "failBelow"],
  ["ignore-errors", "ignoreErrors"],
]);
const LISTS: readonly (keyof Settings)[] = ["ranges", "kinds", "pathPattern"];
const TEXTS: readonly (keyof Settings)[] = ["pathPattern", "pallet", "extrinsic", "runtime"];
const TOP_KEYS = ["version", "budget", "accept", ...SETTING_KEYS.keys()];
const FLAGS_ONLY = ["repo", "comment", "format", "html-report", "config", "git-pull", "offline"];
const ENTRY_KEYS = [...SCOPE_KEYS, ...MEASURE_IDS];

type Table = Readonly<Record<string, unknown>>;

/** A table, and the error for one of its keys or for all of it. */
interface Placed {
  readonly table: Table;
  readonly line: number;
  readonly fault: (message: string, key?: string) => UserError;
}

/** `name` is what errors call the file, and `kinds` are the findings that can be accepted. */
export function readPolicy(text: string, name: string, kinds: readonly string[]): Policy {
  const faultAt = (line: number, message: string): UserError => new UserError(`${name}, line ${line}: ${message}`);
  const lineOf = locateKeys(text);
  const placed = (table: Table, ...path: (string | number)[]): Placed => ({
    table,
    line: lineOf(...path),
    fault: (message, key) => faultAt(lineOf(...path, ...(key === undefined ? [] : [key])), message),
  });
  const top = placed(parseToml(text, faultAt));
  const { version = VERSION } = top.table;
  if (version !== VERSION)
    throw top.fault(`this weightdiff reads \`version = ${VERSION}\`. Correct it, or update weightdiff.`, "version");
  checkKeys(top, TOP_KEYS);
  const entries = (key: string): Placed[] => {
    const tables = top.table[key] ?? [];
    if (!Array.isArray(tables) || !tables.every((each) => typeof each === "object" && !Array.isArray(each)))
      throw top.fault(`start each entry with \`[[${key}]]\`, in double brackets.`, key);
    return tables.map((table, index) => placed(table, key, index));
  };
  return {
    ...readSettings(top, lineOf),
    budgets: entries("budget").map(readBudget),
    acceptances: entries("accept").map((entry) => readAcceptance(entry, kinds)),
  };
}

function parseToml(text: string, faultAt: (line: number, message: string) => UserError): Table {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw faultAt(error.line, `${error.message.split("\n")[0]}.`);
  }
}

function suggest(name: string, names: readonly string[]): string {
  return `The nearest valid name is \`${closest(name, names)}\`.`;
}

function checkKeys({ table, fault }: Placed, known: readonly string[]): void {
  const key = Object.keys(table).find((each) => !known.includes(each));
  if (key === undefined) return;
  const advice = SETTING_KEYS.has(key) ? "Settings go above the first entry." : suggest(key, known);
  throw fault(`unknown key \`${key}\`. ${FLAGS_ONLY.includes(key) ? "Only a flag can set that. " : ""}${advice}`, key);
}

function readSettings({ table, fault }: Placed, lineOf: (key: string) => number): Pick<Policy, "settings" | "written"> {
  const settings: Record<string, unknown> = {};
  const written: Record<string, Written> = {};
  for (const [key, setting] of SETTING_KEYS) {
    const given = table[key];
    if (given === undefined) continue;
    if (written[setting]) throw fault(`\`${key}\` and \`${written[setting].key}\` are one setting. Keep one.`, key);
    const parts: unknown[] = Array.isArray(given) && LISTS.includes(setting) ? given : [given];
    const { read, advice, choices } = SYNTAX[setting];
    if (parts.some((part) => (TEXTS.includes(setting) ? typeof part !== "string" : typeof part === "object")))
      throw fault(`\`${key}\` has a value of the wrong type. ${advice || "Give a text in quotes."}`, key);
    const text = parts.join(",");
    const value = read(text);
    if (value === undefined) {
      const wrong = parts.find((part) => read(String(part)) === undefined) ?? text;
      throw fault(
        `\`${key}\` cannot be \`${text}\`. ${choices ? `${suggest(String(wrong), choices)} ` : ""}${advice}`,
        key,
      );
    }
    settings[setting] = key === "no-renames" ? !value : value;
    written[setting] = { key, text, line: lineOf(key) };
  }
  return { settings, written };
}

function readText({ table, fault }: Placed, key: string): string | undefined {
  const value = table[key];
  if (value === undefined || (typeof value === "string" && value.trim() !== "")) return value;
  throw fault(`\`${key}\` needs a text in quotes that is not empty.`, key);
}

function readEntry(entry: Placed): PolicyEntry {
  const scope = SCOPE_KEYS.flatMap((key) => {
    const glob = readText(entry, key);
    if ((glob?.match(/\*+/g)?.length ?? 0) > MOST_STARS)
      throw entry.fault(`\`${key}\` may have at most ${MOST_STARS} wildcards.`, key);
    return glob === undefined ? [] : [[key, glob]];
  });
  const figures = MEASURE_IDS.filter((id) => id in entry.table).map((id) => [id, readFigure(entry, id)]);
  return { scope: Object.fromEntries(scope), figures: Object.fromEntries(figures), line: entry.line };
}

function readFigure({ table, fault }: Placed, measure: string): bigint {
  const { quantity } = measureOf(measure);
  const text = typeof table[measure] === "object" ? "" : String(table[measure]);
  const example = quantity === "picoseconds" ? '"400us"' : quantity === "bytes" ? '"8KiB"' : undefined;
  const value = example ? parseQuantity(text, quantity) : /^\d+$/.test(text) ? BigInt(text) : undefined;
  if (value !== undefined) return value;
  const advice = example ? `a number with its unit, such as \`${example}\`` : "a whole number";
  throw fault(`\`${measure}\` cannot be \`${text}\`. Give ${advice}.`, measure);
}

function readBudget(entry: Placed): PolicyEntry {
  checkKeys(entry, ENTRY_KEYS);
  const budget = readEntry(entry);
  if (Object.keys(budget.figures).length > 0) return budget;
  throw entry.fault(`this budget limits nothing. Give one of ${MEASURE_IDS.join(", ")}.`);
}

function readAcceptance(entry: Placed, kinds: readonly string[]): Acceptance {
  checkKeys(entry, ["kind", "reason", "fingerprint", "digest", ...ENTRY_KEYS]);
  const [fingerprint, reason] = [readText(entry, "fingerprint"), readText(entry, "reason")];
  const kind = readText(entry, "kind") ?? fingerprint?.split(":")[0];
  if (kind === undefined) throw entry.fault("this entry needs the `kind` of finding that it accepts.");
  if (!kinds.includes(kind))
    throw entry.fault(`no finding \`${kind}\` can be accepted. ${suggest(kind, kinds)}`, "kind");
  if (reason === undefined) throw entry.fault("this entry needs a `reason`, for those who review it.");
  return { ...readEntry(entry), kind, fingerprint, digest: readText(entry, "digest"), reason };
}
