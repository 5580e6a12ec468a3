// The pieces of Markdown. Names and messages come from a repository that may not be trusted, so they are escaped: they
// must not become links, tags or mentions.

import type { LinkTo } from "../../model/revision.ts";
import type { SourceLine } from "../../review/findings/support/rule.ts";
import { printable } from "./printable.ts";
import type { Table } from "./table.ts";

const ZERO_WIDTH_SPACE = "\u200b";
const LONGEST_URL = 1_000;

function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " "));
}

export function escapeMarkdown(text: string): string {
  return (
    oneLine(text)
      .replace(/[\\`*[\]<>|~&$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g, "\\$&")
      // A forge links mentions, references and bare addresses even when they are escaped, so these are broken up.
      .replace(/@|[#!](?=\d)|:(?=\/\/)|www(?=\.)/gi, `$&${ZERO_WIDTH_SPACE}`)
  );
}

export function code(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || text === "" ? " " : "";
  // A bot finds its comment by a marker in an HTML comment, which a name must not be able to forge.
  return fence + padding + oneLine(text).replaceAll("<!--", `<${ZERO_WIDTH_SPACE}!--`) + padding + fence;
}

/** Escapes a message but keeps its `code` spans. */
export function prose(text: string): string {
  const parts = text.split(/`([^`]+)`/);
  // Two spans with nothing between them would join into a longer fence, and let their contents out.
  const plain = (part: string, index: number): string =>
    part === "" && index > 0 && index < parts.length - 1 ? " " : escapeMarkdown(part);
  const escaped = parts.map((part, index) => (index % 2 === 1 ? code(part) : plain(part, index))).join("");
  // At the start of a list item, a sign or a number would open a heading or another list.
  return escaped.replace(/^\s*(?:([#+=-])|(\d+)(?=[.)]\s))/, (_, sign, digits) => (sign ? `\\${sign}` : `${digits}\\`));
}

/** The text must be escaped already. */
export function link(text: string, url: string | undefined): string {
  if (!url || url.length > LONGEST_URL) return text;
  return `[${text}](<${printable(url.replace(/[\s<>|\\`]/g, encodeURIComponent))}>)`;
}

/** Such as `line 12` or `old line 12`, with a link if the forge is known. */
export function sourceLink({ side, path, line }: SourceLine, linkTo: LinkTo | undefined): string {
  return link(`${side === "old" ? "old " : ""}line ${line}`, linkTo?.(side, path, line));
}

export function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}

export function paragraphs(parts: readonly string[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** The cells must be escaped already. */
export function tableLine(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function tableHead({ header, numeric }: Omit<Table, "rows">): string {
  return `${tableLine(header)}\n${tableLine(numeric.map((isNumeric) => (isNumeric ? "---:" : "---")))}`;
}

export function markdownTable(table: Table): string {
  return [tableHead(table), ...table.rows.map((cells) => tableLine(cells.map(escapeMarkdown)))].join("\n");
}

/** `summary` must hold nothing from the repository, since Markdown's escapes do not work there. */
export function details(summary: string, body: string): string {
  return `<details>\n<summary>${summary}</summary>\n\n${body}\n\n</details>`;
}
