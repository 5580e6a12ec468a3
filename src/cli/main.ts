import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { UserError } from "../model/errors.ts";
import { addAuditCommand } from "./audit-command.ts";
import { addCompareCommand } from "./compare-command.ts";
import { joinKinds } from "./compare-options.ts";
import { addHistoryCommand } from "./history-command.ts";
import { beVerbose, EXIT_ERROR, say } from "./log.ts";
import { addParseCommand } from "./parse-command.ts";
import { addServeCommand } from "./serve-command.ts";

const EXAMPLES = `
Examples:
  weightdiff serve ../runtimes
  weightdiff compare commits origin/main...HEAD --format summary
  weightdiff compare files --old before/ --new after/
  weightdiff audit --repo ../runtimes
  weightdiff history --last 10 --pallet balances
  weightdiff parse files runtime/src/weights

Each command has its own --help.`;

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) say(`weightdiff: cannot write the output: ${error.message}`);
    process.exit(EXIT_ERROR);
  });
}

// Node's own code for a crash is 1, which here means a failed gate.
function fail(error: unknown): void {
  if (error instanceof UserError) say(`weightdiff: ${error.message}`);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_ERROR;
}
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});

const program = new Command("weightdiff")
  .description(description)
  .version(version)
  .option("--verbose", "say on standard error what is being done")
  .on("option:verbose", beVerbose)
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text) => text.trimEnd().split("\n").forEach(say) })
  .addHelpText("after", EXAMPLES)
  .exitOverride();
addServeCommand(program);
addCompareCommand(program);
addAuditCommand(program);
addHistoryCommand(program);
addParseCommand(program);

program.parseAsync(joinKinds(process.argv)).catch(fail);
