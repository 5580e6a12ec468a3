import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { UserError } from "../model/errors.ts";
import { addAuditCommand } from "./audit-command.ts";
import { addCompareCommand, adviseOnSubcommand } from "./compare-command.ts";
import { joinKinds } from "./compare-options.ts";
import { addHistoryCommand } from "./history-command.ts";
import { beVerbose, EXIT_ERROR, fitMessagesTo, say } from "./log.ts";
import { addParseCommand } from "./parse-command.ts";
import { clearProgress, showProgress } from "./progress.ts";
import { printClosing, screenOf } from "./screen.ts";
import { addServeCommand } from "./serve-command.ts";

const EXAMPLES = `
Examples:
  weightdiff serve ../runtimes
  weightdiff compare v1.0.0 v1.1.0
  weightdiff compare origin/main...HEAD --format summary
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
  clearProgress();
  if (error instanceof UserError) say(`weightdiff: ${error.message}`);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_ERROR;
  if (process.exitCode === EXIT_ERROR) adviseOnSubcommand(program.args);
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
  .hook("preAction", (_, command) => {
    const flags = command.opts<{ format?: string; color?: boolean }>();
    if (flags.format !== "terminal") return;
    fitMessagesTo(screenOf(flags, process.stderr));
    showProgress("work", "Listing files");
  })
  .exitOverride();
addServeCommand(program);
addCompareCommand(program);
addAuditCommand(program);
addHistoryCommand(program);
addParseCommand(program);

program.parseAsync(joinKinds(process.argv)).then(printClosing).catch(fail);
