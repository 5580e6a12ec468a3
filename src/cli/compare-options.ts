import { type Command, Option } from "commander";
import type { DbSetting } from "../model/database.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import type { Policies } from "../model/policy.ts";
import type { Ranges } from "../model/ranges.ts";
import {
  KINDS,
  type Kind,
  layered,
  METHODS,
  SEVERITIES,
  type Settings,
  type Severity,
  SYNTAX,
  UNITS,
} from "../model/settings.ts";
import { defaultsOf, OUTPUTS, type OutputFormat } from "../pipeline/outputs.ts";
import { parser } from "./flag-parser.ts";
import { formatOption } from "./screen.ts";

/** A setting is here only if it was given. */
export interface CompareFlags extends Partial<Omit<Settings, "db" | "ranges" | "kinds" | "followRenames">> {
  readonly dbWeights?: DbSetting;
  readonly range?: Ranges;
  readonly change?: Kind[];
  readonly renames: boolean;
  readonly file?: string;
  readonly format: OutputFormat;
  /** False for `--no-config`. */
  readonly config?: string | false;
  readonly failOnDefault?: Severity;
  readonly comment?: boolean;
  readonly htmlReport?: string;
  /** No flag: the run reviews its job's change, in GitHub Actions. */
  readonly toActions?: boolean;
  /** No flag: the job's standard output is written elsewhere. */
  readonly isQuiet?: boolean;
  readonly printTerms?: boolean;
  readonly stripPathPrefix?: string;
  readonly color: boolean;
  readonly gitPull?: boolean;
  readonly offline?: boolean;
}

export function settingsOfFlags(flags: CompareFlags, policies?: Policies): Settings {
  const { dbWeights: db, range: ranges, change: kinds, renames, file: pallet } = flags;
  // Only `--no-renames` can be given.
  const followRenames = renames ? undefined : false;
  const defaults = { ...defaultsOf(flags.format), failOn: flags.failOnDefault };
  return layered(defaults, policies?.inForce.settings ?? {}, { db, ranges, kinds, followRenames, pallet }, flags);
}

/** `--change added changed OLD NEW` becomes `--change added,changed OLD NEW`, so that the refs are not taken for kinds. */
export function joinKinds(argv: readonly string[]): string[] {
  const joined: string[] = [];
  for (const word of argv) {
    const takesKind = joined.at(-2) === "--change" || joined.at(-1)?.startsWith("--change=");
    if (takesKind && !joined.includes("--") && SYNTAX.kinds.read(word)) joined.push(`${joined.pop()},${word}`);
    else joined.push(word);
  }
  return joined;
}

/** `forTable` are the flags that a table's own flag brings along, unless the user gave others. */
export function withCompareOptions(command: Command, forTable: Partial<CompareFlags> = { format: "human" }): Command {
  return command
    .optionsGroup("The numbers:")
    .option("-m, --method <method>", `${METHODS.join(", ")}; the first is the default`, parser(SYNTAX.method))
    .option(
      "--db-weights <weights>",
      "runtime (each one's own), rocksdb, paritydb, or READ,WRITE such as 20us,80us (default: runtime, but rocksdb for the rows of tables and JSON)",
      parser(SYNTAX.db),
    )
    .option(
      "--block-limits <limits>",
      "runtime (each one's own; the default), default (2s,10MiB), small (0.5s,5MiB), or TIME,PROOF",
      parser(SYNTAX.blockLimits),
    )
    .option(
      "--range <name=min..max>",
      "use this range for a component; may be repeated",
      (text: string, earlier: Ranges = new Map()) => new Map([...earlier, ...parser(SYNTAX.ranges)(text)]),
    )
    .option("--no-renames", "show a moved file as removed and added")
    .optionsGroup("Which rows:")
    .option(
      "--path-pattern <globs>",
      `comma-separated globs of the files to read (default: ${DEFAULT_PATH_PATTERN.replaceAll(",", ", ")})`,
    )
    .option("--threshold <percent>", "hide smaller changes; 0 lists every row (default: 5)", parser(SYNTAX.threshold))
    .option(
      "-u, --unit <unit>",
      `measures shown: ${UNITS.join(", ")} (default: time for the tables of Substrate weights, else all)`,
      parser(SYNTAX.unit),
    )
    .option(
      "--change <kinds>",
      `only these kinds, one or more: changed, ${KINDS.join(", ")}`,
      (text: string, earlier: Kind[] = []) => [...earlier, ...parser(SYNTAX.kinds)(text)],
    )
    .option("--pallet <regex>", "only files whose path or pallet matches")
    .addOption(new Option("--file <regex>", "the same as --pallet").conflicts("pallet"))
    .option("--extrinsic <regex>", "only extrinsics that match")
    .option("--runtime <name>", "only this runtime")
    .optionsGroup("Output:")
    .addOption(formatOption(OUTPUTS))
    .addOption(new Option("--print-terms", "add the formulas and the point used to a table").implies(forTable))
    .addOption(
      new Option("--strip-path-prefix <regex>", "cut what matches out of each path in a table").implies(forTable),
    )
    .option("--no-color", "never colour the output")
    .option("--html-report <file>", "also write what --format html would print to this file")
    .optionsGroup("The team's settings:")
    .option("--config <file>", "read this file in place of the repository's weightdiff.toml")
    .option("--no-config", "ignore weightdiff.toml")
    .optionsGroup("Exit code:")
    .option(
      "--fail-on <severity>",
      `exit with 1 on a new finding this grave or graver: ${SEVERITIES.join(", ")}`,
      parser(SYNTAX.failOn),
    )
    .option(
      "--fail-above <percent>",
      "exit with 1 if a measure of --unit rises by more; a terminal judges as a pipe does",
      parser(SYNTAX.failAbove),
    )
    .option("--fail-below <percent>", "exit with 1 if a measure of --unit falls by more", parser(SYNTAX.failBelow))
    .option("--fail-on-default <severity>", "--fail-on, unless weightdiff.toml sets its own", parser(SYNTAX.failOn))
    .option("--ignore-errors", "list what cannot be evaluated and carry on, instead of exiting with 2")
    .optionsGroup("Git:")
    .option("--git-pull", "fetch the refs first")
    .option("--offline", "never use the network; overrides --git-pull")
    .option("--git-force", "accepted for subweight's sake; nothing is ever checked out");
}
