// The terminal that `--format terminal` writes for: its width, its colours, and the lines that are left of one page.

import { Option } from "commander";
import { choiceOf } from "../model/settings.ts";
import type { Page } from "../report/formats/terminal/page.ts";
import { countLines, type Screen } from "../report/formats/terminal/text.ts";
import { parser } from "./flag-parser.ts";
import { countLinesWritten, print, showsColor } from "./log.ts";

/** For all that a command writes, on both streams. */
const MOST_LINES = 80;
const USUAL_WIDTH = 80;
const NARROWEST = 40;
/** For what may still be said after the page: a forge's traffic, and the comment that was posted. */
const LATE_LINES = 4;

let closing = "";

export function formatOption(formats: readonly string[]): Option {
  return new Option("--format <format>", formats.join(", "))
    .argParser(parser(choiceOf(formats)))
    .default(process.stdout.isTTY ? "terminal" : "human", "terminal, but human in a pipe");
}

export function screenOf(flags: { readonly color?: boolean }, stream: NodeJS.WriteStream = process.stdout): Screen {
  const columns = stream.columns || Math.floor(Number(process.env.COLUMNS)) || USUAL_WIDTH;
  return { width: Math.max(columns, NARROWEST), color: flags.color !== false && stream.isTTY && showsColor() };
}

/** Sets what the command ends with, after all that it has to say. */
export function closeWith(text: string): void {
  closing = `\n${text}`;
}

export async function printClosing(): Promise<void> {
  if (closing) await print(`${closing}\n`);
}

/** What is left beside the closing, and beside `reserved` more lines. */
export function pageOf(screen: Screen, reserved = 0): Page {
  return { ...screen, lines: MOST_LINES - countLinesWritten() - countLines(closing) - LATE_LINES - reserved };
}
