import { type Command, InvalidArgumentError, Option } from "commander";
import { METHODS, type Method } from "../compare/types.ts";
import { KINDS, type Kind } from "../compare/verdict.ts";
import { DEFAULT_FILTERS, parseKinds, parseThreshold, parseUnit, UNITS, type Unit } from "../compare/view.ts";
import { DB_PRESETS, type DbWeights, parseDbWeights } from "../model/measures.ts";
import { DEFAULT_PATH_PATTERN } from "../sources/path-pattern.ts";

const FORMATS = ["human", "markdown", "csv", "json", "summary"] as const;
export type Format = (typeof FORMATS)[number];

export interface CompareFlags {
  readonly method: Method;
  readonly threshold: number;
  readonly unit?: Unit;
  readonly format: Format;
  readonly pathPattern: string;
  readonly pallet?: string;
  readonly extrinsic?: string;
  readonly runtime?: string;
  readonly change?: Kind[];
  readonly dbWeights: DbWeights;
  readonly renames: boolean;
  readonly ignoreErrors?: boolean;
  readonly printTerms?: boolean;
  readonly stripPathPrefix?: string;
  readonly color: boolean;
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

export function withCompareOptions(command: Command): Command {
  const kinds = parser(parseKinds, `Choose from changed, ${KINDS.join(", ")}.`);
  const threshold = parser(parseThreshold, "Give a percentage of 0 or more, such as 2.5.");
  const db = parser(parseDbWeights, "Give rocksdb, paritydb, or READ,WRITE in picoseconds.");
  return command
    .addOption(choice("-m, --method <method>", "where the formulas are evaluated", METHODS).default("asymptotic"))
    .option("--threshold <percent>", "hide smaller changes; 0 lists every row", threshold, DEFAULT_FILTERS.threshold)
    .addOption(
      new Option("-u, --unit <unit>", "measures shown (default: all for json and summary, else time)")
        .choices(UNITS)
        .argParser(parser(parseUnit, `Choose from ${UNITS.join(", ")}.`)),
    )
    .addOption(choice("--format <format>", "what to print", FORMATS).default("human"))
    .option("--path-pattern <globs>", "comma-separated globs of the weight files", DEFAULT_PATH_PATTERN)
    .option("--pallet <regex>", "only pallets that match")
    .option("--extrinsic <regex>", "only extrinsics that match")
    .option("--runtime <name>", "only this runtime")
    .option(
      "--change <kinds...>",
      `only these kinds: changed, ${KINDS.join(", ")}`,
      (text: string, earlier: Kind[] = []) => [...earlier, ...text.split(",").flatMap(kinds)],
    )
    .addOption(
      new Option("--db-weights <weights>", "rocksdb, paritydb, or READ,WRITE in picoseconds")
        .argParser(db)
        .default(DB_PRESETS.rocksdb, "rocksdb"),
    )
    .option("--no-renames", "show a moved file as removed and added")
    .option("--ignore-errors", "list problems and carry on")
    .option("--print-terms", "add the formulas and the point used to the table")
    .option("--strip-path-prefix <regex>", "cut this from the start of each path in the table")
    .option("--no-color", "never colour the output");
}
