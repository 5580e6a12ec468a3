// Substrate weight files: Rust written by the benchmark CLI since 2020, and what people add by hand.
// Lost in reading: which database weight a function names, standard errors, and per-item proof sizes.

import { MEASURE_IDS } from "../../model/measures.ts";
import { type BrokenFunction, skippedFile, type WeightFile, type WeightFunction } from "../../model/weight-file.ts";
import type { WithTree } from "../rust/grammar.ts";
import type { FunctionItem, Item, Outline } from "../rust/outline.ts";
import { readPlainOutline } from "../rust/recovery.ts";
import { createShapeReader } from "../rust/shapes.ts";
import type { Dialect } from "./builtins.ts";
import { candidatesOf, looksLikeFormula } from "./candidates.ts";
import { readHeader, readRanges } from "./comments.ts";
import { evaluateWeight } from "./evaluate.ts";
import { isWeightType, Unevaluable } from "./values.ts";

const MENTIONS_WEIGHTS = /->\s*[\w:]*Weight\b|WeightInfo|:\s*(RuntimeDb)?Weight\s*=/;
const NO_RANGES: WeightFunction["ranges"] = new Map();

export function createSubstrateReader(withTree: WithTree): (text: string, name: string) => WeightFile {
  const readShapes = createShapeReader(withTree);
  return (text, name) => {
    if (name === "mod.rs" && !readHeader(text)) return skippedFile("a mod.rs without a generator header", text);
    const outline = readShapes(text);
    const file = outline && readOutline(text, outline);
    // Only the plain parse knows the line of a fault.
    return file?.broken.length === 0 ? file : readPlainly(text, withTree);
  };
}

export function readPlainly(text: string, withTree: WithTree): WeightFile {
  return readOutline(text, readPlainOutline(text, withTree));
}

function readOutline(text: string, outline: Outline): WeightFile {
  const header = readHeader(text);
  const lines = text.split("\n");
  const dialect: Dialect = { weightIsInteger: / as Weight\b/.test(text) && !/Weight::from_/.test(text) };
  const functions: WeightFunction[] = [];
  const failures = new Map<FunctionItem, BrokenFunction>();
  const called = new Set<Item>();
  const candidates = candidatesOf(outline);
  for (const item of candidates) {
    const { name, line, lastLine } = item;
    const { owner } = item.scope;
    try {
      const returnsWeight = isWeightType(item.type) || (dialect.weightIsInteger && item.type === "u64");
      if (!returnsWeight) throw new Unevaluable(`returns \`${item.type || "()"}\`, not a weight`);
      const { cost, components, limits, called: callees } = evaluateWeight(item, outline, dialect);
      const ranges = components.length > 0 ? readRanges(lines, item) : NO_RANGES;
      functions.push({ name, owner, line, lastLine, components, ranges, cost, limits });
      for (const callee of callees) called.add(callee);
    } catch (error) {
      if (!(error instanceof Unevaluable)) throw error;
      failures.set(item, { name, owner, line: error.line ?? line, message: error.message });
    }
  }
  // A helper that takes a weight has no value of its own; it is counted in its callers.
  const isHelper = (item: FunctionItem): boolean =>
    called.has(item) && item.parameters.some(({ type }) => isWeightType(type));
  const broken = [...failures].filter(([item]) => !isHelper(item)).map(([, failure]) => failure);
  const faults = outline.gaps.map(({ line, reason }) => ({ line, message: reason }));

  const mayHideFormulas = faults.length > 0 && (header !== undefined || MENTIONS_WEIGHTS.test(text));
  if (functions.length === 0 && !candidates.some(looksLikeFormula) && !mayHideFormulas) {
    return skippedFile(
      text.includes("cfg(test)") ? "no weight formulas outside its tests" : "no weight formulas",
      text,
    );
  }
  return { text, measures: MEASURE_IDS, header, functions, broken, faults };
}
