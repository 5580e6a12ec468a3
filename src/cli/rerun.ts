// The command that the user typed, with other flags, written so that it can be pasted into a shell.

import { realpathSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { printable } from "../report/formats/printable.ts";
import { countLines, paragraph, type Screen } from "../report/formats/terminal/text.ts";
import { startWithin, widthOf } from "../report/formats/terminal/width.ts";

const NAME = "weightdiff";
const INDENT = "  ";
const CONTINUED = " \\";
/** A longer command, as a glob of many files makes, is not worth the page that it would fill. */
const MOST_LINES = 6;

/** `offer` says what the command gives, as in "Every row". */
export function offerRerun(offer: string, flags: readonly string[], screen: Screen): string {
  const words = [...programWords(), ...withFlags(process.argv.slice(2), flags)];
  const command = shellLines(words, screen.width);
  const canBePasted = countLines(command) <= MOST_LINES && words.every((word) => printable(word) === word);
  if (!canBePasted) return paragraph(`${offer}: run this again with \`${flags.join(" ")}\`.`, screen, "dim");
  return `${paragraph(`${offer}:`, screen, "dim")}\n${command}`;
}

/** Without the earlier format, and without the flags that would post or write something once more. */
export function withFlags(args: readonly string[], flags: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const takesValue = (arg: string | undefined): boolean => arg === "--format" || arg === "--html-report";
  const kept = args
    .slice(0, end)
    .filter((arg, index) => arg !== "--comment" && !takesValue(arg.split("=")[0]) && !takesValue(args[index - 1]));
  return [...kept, ...flags, ...args.slice(end)];
}

/** For a POSIX shell. A flag stays beside its value, and a line that goes on ends in a backslash. */
export function shellLines(words: readonly string[], width: number): string {
  const room = width - 2 * INDENT.length - CONTINUED.length;
  const phrases: string[] = [];
  for (const [index, word] of words.entries()) {
    const withFlag = `${phrases.at(-1)} ${quoted(word)}`;
    const isValue = words[index - 1]?.startsWith("--") && !word.startsWith("--");
    if (isValue && widthOf(withFlag) <= room) phrases.splice(-1, 1, withFlag);
    else phrases.push(brokenWithin(word, room));
  }
  const lines: string[] = [];
  for (const phrase of phrases) {
    const joined = `${lines.at(-1)} ${phrase}`;
    if (lines.length > 0 && widthOf(joined) <= room) lines.splice(-1, 1, joined);
    else lines.push(phrase);
  }
  return INDENT + lines.join(`${CONTINUED}\n${INDENT}${INDENT}`);
}

/** zsh expands `^` and a leading `=`, and every shell a leading `~`. */
function quoted(word: string): string {
  return /^[\w./-][\w@%+=:,./~-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A shell joins the pieces of a word, as long as the next line has no indent. */
function brokenWithin(word: string, room: number): string {
  let piece = word;
  for (let width = room; width > 0 && widthOf(quoted(piece)) > room; width--) piece = startWithin(word, width);
  return quoted(piece) + (piece === word ? "" : `\\\n${brokenWithin(word.slice(piece.length), room)}`);
}

/** The bare name works only if the user's own `PATH` leads to this script. npm adds folders that the shell lacks. */
function programWords(): string[] {
  const script = process.argv[1] ?? NAME;
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !/node_modules[\\/]\.bin$/.test(folder));
  const installed = folders.map((folder) => realPathOf(join(folder, NAME))).find(Boolean);
  if (installed !== undefined && installed === realPathOf(script)) return [NAME];
  const nearby = relative(process.cwd(), script);
  return ["node", nearby.length < script.length ? nearby : script];
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
