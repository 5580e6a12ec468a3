import type { Command } from "commander";
import { HISTORY_COLUMNS } from "../history/columns.ts";
import type { Ranges } from "../model/ranges.ts";
import { COUNT, choiceOf, SYNTAX, UNITS } from "../model/settings.ts";
import { parser } from "./flag-parser.ts";
import type { HistoryFlags } from "./print-history.ts";
import { formatOption } from "./screen.ts";

const FORMATS: readonly HistoryFlags["format"][] = ["terminal", "human", "markdown", "csv", "json"];

const EXAMPLES = `
Examples:
  weightdiff history --last 10 --threshold 20
  weightdiff history --tags 'v2.*' --pallet balances --extrinsic '^transfer'
  weightdiff history v1.0.0 v1.5.0 main --format json
  weightdiff history --commits v2.3.1..main --repo https://github.com/OWNER/NAME

Exit codes: 0 done, even with gaps, 2 an error.`;

export function addHistoryCommand(program: Command): void {
  program
    .command("history")
    .description("follow each weight through many revisions")
    .argument("[refs...]", "the revisions, oldest first (default: the release tags in current use)")
    .option("--repo <dir>", "the clone, or a repository's URL", ".")
    .optionsGroup("Which revisions:")
    .option("--tags <glob>", "the tags that match, in the order of their versions")
    .option("--pre-releases", "keep tags such as v1.2.0-rc1")
    .option("--commits <range>", "the commits of A..B, along first parents")
    .option("--last <n>", "only the newest N", parser(COUNT))
    .optionsGroup("The numbers:")
    .option("-m, --method <method>", "asymptotic (the default) or base", parser(choiceOf(["asymptotic", "base"])))
    .option(
      "--db-weights <weights>",
      "runtime (each one's own), rocksdb, paritydb, or READ,WRITE such as 20us,80us (default: runtime for terminal, else rocksdb)",
      parser(SYNTAX.db),
    )
    .option(
      "--range <name=min..max>",
      "use this range for a component; may be repeated",
      (text: string, earlier: Ranges = new Map()) => new Map([...earlier, ...parser(SYNTAX.ranges)(text)]),
    )
    .option("--no-renames", "end a series where its file moves")
    .option("--read-runtimes", "mark unused files and add XCM instructions; this is much slower")
    .optionsGroup("Which rows:")
    .option("--path-pattern <globs>", "comma-separated globs of the files to read")
    .option("--runtime <name>", "only this runtime")
    .option("--pallet <regex>", "only files whose path or pallet matches")
    .option("--extrinsic <regex>", "only extrinsics that match")
    .option("--threshold <percent>", "hide series that never moved this much (default: 0)", parser(SYNTAX.threshold))
    .option("-u, --unit <unit>", `the measure that is summed up: ${UNITS.join(", ")}`, parser(SYNTAX.unit))
    .optionsGroup("Output:")
    .addOption(formatOption(FORMATS))
    .option(
      "--sort <column>",
      `${HISTORY_COLUMNS.join(", ")} (default: moved for terminal, else creep)`,
      parser(choiceOf(HISTORY_COLUMNS)),
    )
    .option("--no-color", "never colour the output")
    .option("--offline", "never use the network")
    .addHelpText("after", EXAMPLES)
    .action(async (refs: string[], flags: HistoryFlags) =>
      (await import("./print-history.ts")).printHistory({ ...flags, refs }),
    );
}
