import type { Command } from "commander";
import { matchFunctions } from "../compare/file-pair.ts";
import { UserError } from "../model/errors.ts";
import { checkFileCount } from "../model/limits.ts";
import { locate } from "../model/location.ts";
import { plural } from "../model/number-text.ts";
import { printable } from "../report/formats/printable.ts";
import { describeFault } from "../report/words/problems.ts";
import { loadInstalledParser } from "./installation.ts";
import { EXIT_ERROR, print, say } from "./log.ts";

const EXAMPLES = `
Example:
  weightdiff parse files runtime/src/weights

Exit codes: 0 all were read, 2 a problem or an error.`;

export function addParseCommand(program: Command): void {
  program
    .command("parse")
    .description("check that weight files can be read")
    .command("files")
    .description("read files or folders, and list their problems")
    .argument("[paths...]", "files, or folders to search for .rs files")
    .option("--files <paths...>", "the same as the arguments")
    .option("--ignore-errors", "exit with 0 even if there are problems")
    .addHelpText("after", EXAMPLES)
    .action(parseFiles);
}

async function parseFiles(paths: string[], flags: { files?: string[]; ignoreErrors?: boolean }): Promise<void> {
  const all = [...paths, ...(flags.files ?? [])];
  if (all.length === 0) throw new UserError("Give the files or folders to read.");
  const { readPaths } = await import("./read-paths.ts");
  const [{ files, label }, parse] = await Promise.all([readPaths(all), loadInstalledParser()]);
  if (files.length === 0) throw new UserError(`\`${label}\` holds no .rs file.`);
  checkFileCount(files.length);
  const counts = { read: 0, rows: 0, skipped: 0, problems: 0 };
  for (const { path: absolute, bytes } of files) {
    const path = absolute.startsWith(`${process.cwd()}/`) ? absolute.slice(process.cwd().length + 1) : absolute;
    const file = parse.read(bytes, path);
    const { pairs, problems } = matchFunctions({ new: { path, id: "", content: file, ...locate(path) } });
    for (const problem of problems) say(describeFault(problem));
    const outcome = file.status === "skipped" ? `skipped (${file.reason})` : plural(pairs.length, "row");
    await print(`${printable(`${path}: ${outcome}`)}\n`);
    counts[file.status === "skipped" ? "skipped" : "read"]++;
    counts.rows += pairs.length;
    counts.problems += problems.length;
  }
  await print(
    `Parsed ${plural(counts.read, "file")}: ${plural(counts.rows, "row")}, ${plural(counts.problems, "problem")}; ${counts.skipped} skipped.\n`,
  );
  if (counts.problems > 0 && !flags.ignoreErrors) process.exitCode = EXIT_ERROR;
}
