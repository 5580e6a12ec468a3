// What the formats that are tables of costs have in common.

import type { Node } from "web-tree-sitter";
import type { FormatId } from "../model/formats.ts";
import { componentsOf } from "../model/linear.ts";
import type { Cost } from "../model/measures.ts";
import { NO_RANGES } from "../model/ranges.ts";
import {
  type BrokenFunction,
  type FileFault,
  skippedFile,
  unreadableFile,
  type WeightFile,
  type WeightFunction,
} from "../model/weight-file.ts";
import { findConflict, SYNTAX_ERROR, syntaxFault } from "./rust/damage.ts";
import { TOO_DEEP } from "./rust/expressions.ts";
import { lineOf } from "./rust/nodes.ts";
import { bareCode } from "./rust/text.ts";
import { Unevaluable } from "./unevaluable.ts";

export interface TableEntry {
  readonly name: string;
  readonly table: string;
  readonly node: Node;
  /** Throws `Unevaluable`. */
  readonly cost: () => Cost;
}

export function namesInCode(text: string, name: string): boolean {
  return text.includes(name) && bareCode(text).includes(name);
}

export function tableFile(
  format: FormatId,
  text: string,
  root: Node,
  entries: readonly TableEntry[],
  ownFaults: readonly FileFault[],
): WeightFile {
  const conflict = root.hasError ? findConflict(text) : undefined;
  if (conflict) return unreadableFile(conflict.message, conflict.line);
  const faults = root.hasError ? [{ ...syntaxFault(root, text), isDamage: true }, ...ownFaults] : ownFaults;
  if (entries.length + faults.length === 0) return skippedFile("no table of costs", { text });

  const isQualified = new Set(entries.map(({ table }) => table)).size > 1;
  const functions: WeightFunction[] = [];
  const broken: BrokenFunction[] = [];
  for (const { name, table, node, cost: readCost } of entries) {
    const definition = { name, owner: table, line: lineOf(node), isQualified };
    try {
      // Beside a syntax error, a number may be only a part of what was written.
      const neighbours = [node, node.previousSibling, node.nextSibling, node.nextSibling?.nextSibling];
      if (!node.nextSibling || neighbours.some((each) => each?.hasError)) throw new Unevaluable(SYNTAX_ERROR);
      const cost = readCost();
      const components = [...new Set(Object.values(cost).flatMap(componentsOf))];
      const lastLine = node.endPosition.row + 1;
      functions.push({
        ...definition,
        lastLine,
        components,
        ranges: NO_RANGES,
        cost,
        commentsStart: 0,
        commentsEnd: 0,
        limits: [],
      });
    } catch (error) {
      if (!(error instanceof Unevaluable || error instanceof RangeError)) throw error;
      broken.push({ ...definition, message: error instanceof Unevaluable ? error.message : TOO_DEEP });
    }
  }
  return { status: "parsed", text, format, functions, broken, faults };
}
