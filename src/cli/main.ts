#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { UserError } from "../model/errors.ts";
import { addCompareCommand } from "./compare-command.ts";
import { addServeCommand } from "./serve-command.ts";

const EXIT_BAD_INPUT = 2;

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const program = new Command("weightdiff").description(description).version(version).exitOverride();
addServeCommand(program);
addCompareCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof UserError) console.error(`weightdiff: ${error.message}`);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
});
