// Names the cause when a file is not valid Rust.

import type { Node } from "web-tree-sitter";
import type { FileFault } from "../../model/weight-file.ts";
import { firstErrorLine } from "./nodes.ts";
import { bareCode } from "./text.ts";

export const CONFLICT = "the file has an unresolved merge conflict";
export const SYNTAX_ERROR = "the Rust here has a syntax error";
const CUT_SHORT = "the file is cut short: it ends in a syntax error";

export function isDamage(message: string): boolean {
  return [CONFLICT, SYNTAX_ERROR, CUT_SHORT].includes(message);
}

export function findConflict(text: string): FileFault | undefined {
  const at = text.search(/^(<{7}|>{7})( |$)/m);
  return at < 0 ? undefined : { line: text.slice(0, at).split("\n").length, message: CONFLICT };
}

export function syntaxFault(root: Node, text: string): FileFault {
  return cutShort(text) ?? { line: firstErrorLine(root), message: SYNTAX_ERROR };
}

/** A whole file ends on a closing brace or a semicolon, with no brace left open. */
export function cutShort(text: string): FileFault | undefined {
  const code = bareCode(text).trimEnd();
  const isOpen = code.split("{").length > code.split("}").length;
  const endsAtMargin = code.endsWith("\n}");
  if (endsAtMargin || (!isOpen && /[};]/.test(code.slice(-1)))) return undefined;
  return { line: text.trimEnd().split("\n").length, message: CUT_SHORT };
}
