import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_OPTIONS, METHODS, type Method } from "../compare/types.ts";
import { KINDS, type Kind } from "../compare/verdict.ts";
import { DEFAULT_FILTERS, parseKinds, parseThreshold, parseUnit, UNITS, type Unit } from "../compare/view.ts";
import { BLOCK_ADVICE, type BlockLimits, parseBlockLimits } from "../model/block-limits.ts";
import { DB_ADVICE, type DbSetting, parseDbSetting } from "../model/database.ts";
import { parseRanges, RANGES_ADVICE, type Ranges } from "../model/ranges.ts";
import { DEFAULT_PATH_PATTERN } from "../parse/formats.ts";
import { SEVERITIES, type Severity } from "../review/types.ts";

const OUTPUTS = ["human", "markdown", "csv", "exact-csv", "json", "summary", "full-summary"] as const;
export type Output = (typeof OUTPUTS)[number];

export interface CompareFlags {
  readonly method: Method;
  readonly threshold: number;
  readonly unit?: Unit;
  readonly format: Output;
  readonly pathPattern: string;
  readonly pallet?: string;
  readonly file?: string;
  readonly extrinsic?: string;
  readonly runtime?: string;
  readonly change?: Kind[];
  readonly dbWeights: DbSetting;
  readonly blockLimits: BlockLimits;
  readonly range?: Ranges;
  readonly renames: boolean;
  readonly ignoreErrors?: boolean;
  readonly failOn?: Severity;
  readonly failAbove?: number;
  readonly printTerms?: boolean;
  readonly stripPathPrefix?: string;
  readonly color: boolean;
  readonly gitPull?: boolean;
  readonly offline?: boolean;
}

function parser<T>(parse: (text: string) => T | undefined, advice: string): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}

function choice<T extends string>(flags: string, description: string, choices: readonly T[]): Option {
  const find = (text: string): T | undefined => choices.find((name) => name === text.toLowerCase());
  return new Option(flags, description).choices(choices).argParser(parser(find, `Choose from ${choices.join(", ")}.`));
}

/** `--change added changed OLD NEW` becomes `--change added,changed OLD NEW`, so that the refs are not taken for kinds. */
export function joinKinds(argv: readonly string[]): string[] {
  const joined: string[] = [];
  for (const word of argv) {
    const takesKind = joined.at(-2) === "--change" || joined.at(-1)?.startsWith("--change=");
    if (takesKind && !joined.includes("--") && word.split(",").every(parseKinds))
      joined.push(`${joined.pop()},${word}`);
    else joined.push(word);
  }
  return joined;
}

export function withCompareOptions(command: Command): Command {
  const kinds = parser(parseKinds, `Choose from changed, ${KINDS.join(", ")}.`);
  const percent = parser(parseThreshold, "Give a percentage of 0 or more, such as 2.5.");
  const ranges = parser(parseRanges, RANGES_ADVICE);
  return command
    .optionsGroup("The numbers:")
    .addOption(choice("-m, --method <method>", "where the formulas are evaluated", METHODS).default("asymptotic"))
    .addOption(
      new Option(
        "--db-weights <weights>",
        "rocksdb, paritydb, runtime (each one's own), or READ,WRITE such as 20us,80us",
      )
        .argParser(parser(parseDbSetting, DB_ADVICE))
        .default(DEFAULT_OPTIONS.db, "rocksdb"),
    )
    .addOption(
      new Option("--block-limits <limits>", "default, small (0.5s,5MiB), or TIME,PROOF")
        .argParser(parser(parseBlockLimits, BLOCK_ADVICE))
        .default(DEFAULT_OPTIONS.blockLimits, "2s,10MiB"),
    )
    .option(
      "--range <name=min..max>",
      "use this range for a component; may be repeated",
      (text: string, earlier: Ranges = new Map()) => new Map([...earlier, ...ranges(text)]),
    )
    .option("--no-renames", "show a moved file as removed and added")
    .optionsGroup("Which rows:")
    .option("--path-pattern <globs>", "comma-separated globs of the files to read", DEFAULT_PATH_PATTERN)
    .option("--threshold <percent>", "hide smaller changes; 0 lists every row", percent, DEFAULT_FILTERS.threshold)
    .addOption(
      new Option("-u, --unit <unit>", "measures shown (default: time for the tables of Substrate weights, else all)")
        .choices(UNITS)
        .argParser(parser(parseUnit, `Choose from ${UNITS.join(", ")}.`)),
    )
    .option(
      "--change <kinds>",
      `only these kinds, one or more: changed, ${KINDS.join(", ")}`,
      (text: string, earlier: Kind[] = []) => [...earlier, ...text.split(",").flatMap(kinds)],
    )
    .option("--pallet <regex>", "only files whose path or pallet matches")
    .addOption(new Option("--file <regex>", "the same as --pallet").conflicts("pallet"))
    .option("--extrinsic <regex>", "only extrinsics that match")
    .option("--runtime <name>", "only this runtime")
    .optionsGroup("Output:")
    .addOption(choice("--format <format>", "what to print", OUTPUTS).default("human"))
    .option("--print-terms", "add the formulas and the point used to the table")
    .option("--strip-path-prefix <regex>", "cut what matches out of each path in the table")
    .option("--no-color", "never colour the output")
    .optionsGroup("Exit code:")
    .addOption(choice("--fail-on <severity>", "exit with 1 on a new finding this grave or graver", SEVERITIES))
    .option("--fail-above <percent>", "exit with 1 if a measure shown rises by more", percent)
    .option("--ignore-errors", "list what cannot be evaluated and carry on, instead of exiting with 2")
    .optionsGroup("Git:")
    .option("--git-pull", "fetch the refs first")
    .option("--offline", "never use the network; overrides --git-pull")
    .option("--git-force", "accepted for subweight's sake; nothing is ever checked out");
}
