// Substrate weight files: Rust written by the benchmark CLI since 2020, and what people add by hand.
// Lost in reading: which database weight a function names, standard errors, and per-item proof sizes.

import { NO_RANGES } from "../../model/ranges.ts";
import {
  type BrokenFunction,
  skippedFile,
  unreadableFile,
  type WeightFile,
  type WeightFunction,
} from "../../model/weight-file.ts";
import type { Format } from "../format.ts";
import { TOO_DEEP } from "../rust/expressions.ts";
import type { WithTree } from "../rust/grammar.ts";
import type { Item } from "../rust/outline.ts";
import { readPlainOutline } from "../rust/recovery.ts";
import { bareCode } from "../rust/text.ts";
import { Unevaluable } from "../unevaluable.ts";
import type { Dialect } from "./builtins.ts";
import { type Candidate, candidatesOf, looksLikeFormula } from "./candidates.ts";
import { readHeader, readRanges, startOfComments } from "./comments.ts";
import { evaluateWeight } from "./evaluate.ts";
import { ShortCut } from "./short-cut.ts";
import { isWeightType } from "./values.ts";

const DEFINES_WEIGHTS = /->[\s\w:<]{0,80}Weight\b|: ?Weight =/;
const MENTIONS_WEIGHTS = /->\s*[\w:]*Weight\b|WeightInfo|:\s*(RuntimeDb)?Weight\s*=/;

export const SUBSTRATE: Format = {
  id: "substrate",
  measures: [
    { id: "time", label: "Time", quantity: "picoseconds" },
    { id: "proof", label: "Proof", quantity: "bytes" },
    { id: "reads", label: "Reads", quantity: "count" },
    { id: "writes", label: "Writes", quantity: "count" },
  ],
  words: { place: "runtime", file: "pallet", row: "extrinsic", cost: "weight" },
  paths: ["**/weights/**/*.rs", "**/*weights.rs", "**/*weight.rs"],
  // Hand-written weights have no mark, so the reader decides.
  recognises: () => true,
  createReader: createSubstrateReader,
};

export function createSubstrateReader(withTree: WithTree): (text: string, name: string) => WeightFile {
  const shortCut = new ShortCut(withTree);
  return (text, name) => {
    if (name === "mod.rs" && !readHeader(text))
      return skippedFile("a mod.rs without a generator header", {
        otherNames: namesIn(text),
        weightCode: weightCodeOf(text),
      });
    const functions = shortCut.read(text);
    if (!functions?.length) return readPlainly(text, withTree);
    const header = readHeader(text);
    return {
      text,
      format: SUBSTRATE.id,
      header,
      functions,
      broken: [],
      faults: [],
      otherNames: [],
      mayHideWeights: false,
    };
  };
}

export function readPlainly(text: string, withTree: WithTree): WeightFile {
  const outline = readPlainOutline(text, withTree);
  const header = readHeader(text);
  const lines = text.split("\n");
  const offsets = [0];
  for (const { length } of lines) offsets.push((offsets.at(-1) ?? 0) + length + 1);
  const dialect = dialectOf(text);
  const weights = new Map<Candidate, WeightFunction>();
  const failures = new Map<Candidate, BrokenFunction>();
  const called = new Set<Item>();
  const candidates = candidatesOf(outline, lines);
  for (const item of candidates) {
    const { name, line, lastLine } = item;
    const { owner } = item.scope;
    try {
      const returnsWeight = isWeightType(item.type) || (dialect.weightIsInteger && item.type === "u64");
      if (!returnsWeight) throw new Unevaluable(`returns \`${item.type || "()"}\`, not a weight`);
      const { cost, components, limits, called: callees } = evaluateWeight(item, outline, dialect);
      const firstLine = startOfComments(lines, line);
      const [commentsStart = 0, commentsEnd = 0] = [offsets[firstLine - 1], offsets[line - 1]];
      const ranges =
        components.length > 0 ? readRanges(text.slice(commentsStart, offsets[lastLine]), firstLine) : NO_RANGES;
      weights.set(item, { name, owner, line, lastLine, commentsStart, commentsEnd, components, ranges, cost, limits });
      if (!item.constant) for (const callee of callees) called.add(callee);
    } catch (thrown) {
      const error = thrown instanceof RangeError ? new Unevaluable(TOO_DEEP) : thrown;
      if (!(error instanceof Unevaluable)) throw error;
      failures.set(item, { name, owner, line: error.line ?? line, message: error.message });
    }
  }
  const functions = [...weights].map(([{ constant }, weight]) =>
    constant && !constant.isParameterType && called.has(constant) ? { ...weight, isIngredient: true } : weight,
  );
  // A helper that takes a weight has no value of its own; it is counted in its callers.
  const isHelper = (item: Candidate): boolean =>
    called.has(item) && item.parameters.some(({ type }) => isWeightType(type));
  const broken = [...failures].filter(([item]) => !isHelper(item)).map(([, failure]) => failure);
  const faults = outline.gaps.filter((gap) => !gap.isUnlikely).map(({ line, reason }) => ({ line, message: reason }));
  const mayHideWeights = outline.gaps.length > 0;

  // A plain constant beside other code does not make a weight file of it.
  const hasCode = candidates.some(({ constant }) => !constant);
  const isFormula = (item: Candidate): boolean =>
    item.constant ? item.constant.isParameterType || !hasCode : weights.has(item) || looksLikeFormula(item);
  if (!candidates.some(isFormula) && !(faults.length > 0 && (header || MENTIONS_WEIGHTS.test(text)))) {
    const code = bareCode(text).trim();
    if (header && !/\b(impl|mod|trait|fn|const|static)\b/.test(code)) {
      const message = "the file is cut short: it has the generator's header, and no weights after it";
      return { ...unreadableFile(message), faults: [{ line: lines.length, message }] };
    }
    if (code === "") return skippedFile("it has no code, and may be cut short", { isBlank: true });
    const isCutShort = header !== undefined && !/^[ \t]*impl\b/m.test(text);
    const reason = text.includes("cfg(test)") ? "no weight formulas outside its tests" : "no weight formulas";
    return skippedFile(reason, {
      otherNames: namesIn(text),
      mayHideWeights: mayHideWeights || isCutShort,
      weightCode: weightCodeOf(text),
    });
  }
  const rowNames = new Set([...functions, ...broken].map(({ name }) => name));
  const otherNames = [...outline.functions, ...outline.constants]
    .map(({ name }) => name)
    .filter((name) => !rowNames.has(name));
  return { text, format: SUBSTRATE.id, header, functions, broken, faults, otherNames, mayHideWeights };
}

function dialectOf(text: string): Dialect {
  const code = text.includes(" as Weight") ? bareCode(text) : "";
  return { weightIsInteger: / as Weight\b/.test(code) && !code.includes("Weight::from_") };
}

/** Without comments, layout, imports and the list of modules, which change whenever a pallet comes or goes. */
function weightCodeOf(text: string): string | undefined {
  if (!DEFINES_WEIGHTS.test(text)) return undefined;
  return bareCode(text)
    .replace(/^[ \t]*(pub(\(\w+\))? )?(use [^;]{0,2000}|mod \w+);/gm, "")
    .replace(/\s+/g, "")
    .replace(/,(?=[)\]}])/g, "");
}

function namesIn(text: string): string[] {
  return [...text.matchAll(/^[^/\n]*?\b(?:fn|const)\s+(\w+)/gm)].map(([, name = ""]) => name);
}
