// Evaluates each weight of a file, and sorts them into rows, fallbacks, problems and helpers.

import { isPrice } from "../../model/database.ts";
import { componentsOf, hasComponent } from "../../model/linear.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { SourceItem } from "../../model/source-item.ts";
import type { BrokenFunction, Instruction, ParsedFile, WeightFunction } from "../../model/weight-file.ts";
import { isDamage } from "../rust/damage.ts";
import type { Item, Outline } from "../rust/outline.ts";
import { attempt, Unevaluable, UnknownName } from "../unevaluable.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import { evaluateWeight } from "./evaluate.ts";
import type { FileNames } from "./file-names.ts";
import type { Located, OtherFiles } from "./run.ts";
import { INTEGER_BITS } from "./values.ts";

export interface Definitions extends Required<Pick<ParsedFile, "functions" | "fallbacks" | "unevaluated" | "broken">> {
  /** There is a weight formula among them, readable or not. */
  readonly isFormula: boolean;
  readonly lacksNames: boolean;
}

export function readDefinitions(
  outline: Outline,
  names: FileNames,
  isGenerated: boolean,
  otherFiles?: OtherFiles,
): Definitions {
  const { main, fallbacks } = candidatesOf(outline, names.lines);
  const called = new Set<Item>();
  const sources = new Map<Candidate, readonly SourceItem[]>();
  const resultOf = (item: Candidate): WeightFunction | Unevaluable => {
    const read = (): WeightFunction | Unevaluable => attempt(() => readFunction(item, names, called));
    if (!otherFiles) return read();
    const recorded = otherFiles.record(read);
    sources.set(item, recorded.sources);
    return recorded.value instanceof Unevaluable ? recorded.value : { ...recorded.value, sources: recorded.sources };
  };
  const results = new Map([...main, ...fallbacks].map((item) => [item, resultOf(item)]));
  const weightOf = (item: Candidate): WeightFunction | undefined => {
    const result = results.get(item);
    return result instanceof Unevaluable ? undefined : result;
  };
  // A helper has no value of its own: it takes a weight, works on run-time data, or is generic over the runtime.
  const isHelper = (item: Candidate): boolean => {
    if (item.parameters.some(({ type }) => type === "Weight") && called.has(item)) return true;
    const result = results.get(item);
    if (isGenerated || isWeightInfo(item) || !(result instanceof Unevaluable) || isDamage(result.message)) return false;
    const isGeneric = result instanceof UnknownName && /^T( as [\w:]+)?$/.test(result.path[0] ?? "") && !item.constant;
    return isGeneric || item.parameters.some(({ type }) => !INTEGER_BITS.has(type));
  };
  const own = main.filter((item) => !isHelper(item));
  const functions = own.flatMap((item) => {
    const { constant } = item;
    const weight = weightOf(item);
    return weight && constant && !constant.isParameterType && called.has(constant)
      ? { ...weight, isIngredient: true }
      : (weight ?? []);
  });
  const broken = own.flatMap((item): BrokenFunction[] => {
    const error = results.get(item);
    if (!(error instanceof Unevaluable)) return [];
    const { name, scope, line } = item;
    const fault = { line: error.line ?? line, message: error.message, isDamage: isDamage(error.message) };
    return [
      {
        name,
        owner: scope.owner,
        ...fault,
        isInstruction: isInstruction(item) || undefined,
        sources: sources.get(item),
      },
    ];
  });
  // A plain constant beside other code does not make a weight file of it.
  const hasCode = main.some(({ constant }) => !constant);
  return {
    functions,
    broken,
    fallbacks: fallbacks.flatMap((item) => weightOf(item) ?? []),
    unevaluated: fallbacks.flatMap((item) => (weightOf(item) ? [] : `${item.scope.owner}::${item.name}`)),
    isFormula: own.some(({ constant }) => !constant || constant.isParameterType || !hasCode),
    lacksNames: own.some((item) => results.get(item) instanceof UnknownName),
  };
}

function isWeightInfo({ scope }: Item): boolean {
  return scope.trait.endsWith("WeightInfo") || scope.owner.endsWith("WeightInfo");
}

function isInstruction({ scope }: Item): boolean {
  return scope.trait === "XcmWeightInfo";
}

function readFunction(item: Candidate, names: FileNames, called: Set<Item>): WeightFunction {
  const { name, line, lastLine, type, scope } = item;
  const returnsWeight = type === "Weight" || (type === "Result" && /Result<(\w+::)*Weight,/.test(names.sourceOf(item)));
  if (!returnsWeight && !(type === "u64" && names.dialect.weightIsInteger) && !isInstruction(item))
    throw new Unevaluable(`returns \`${type || "()"}\`, not a weight`);
  const { cost, components, limits, run } = evaluateWeight(item, names);
  if (!item.constant) for (const callee of run.called) called.add(callee.item);
  const formulas = [...Object.values(cost), ...limits.map(({ value }) => value)];
  const isUsed = (component: string): boolean => formulas.some((formula) => hasComponent(formula, component));
  // An instruction's numbers, such as a query's id, are its data, and seldom a size.
  const kept = components.filter((each) => isUsed(each) || !(isInstruction(item) || run.lengths.has(each)));
  const ranges = kept.length > 0 ? new Map([...run.borrowed, ...names.rangesOf(item)]) : NO_RANGES;
  const callees = [...new Set(run.called.filter((each) => each.names === names).map((each) => each.item.line))];
  const { commentsStart, commentsEnd } = names.commentsOf(item);
  return {
    name,
    owner: scope.owner,
    line,
    lastLine,
    commentsStart,
    commentsEnd,
    components: kept,
    ranges,
    cost,
    limits,
    ingredients: callees.length > 0 ? callees : undefined,
    isDearest: run.isDearest || undefined,
    needsPrices: formulas.flatMap(componentsOf).some(isPrice) || undefined,
    instruction: isInstruction(item) ? instructionOf({ item, names }, run.called) : undefined,
  };
}

function instructionOf(own: Located, called: readonly Located[]): Instruction {
  const distinct = [own, ...new Map(called.map((each) => [each.item, each])).values()];
  return {
    benchmarks: distinct.flatMap(({ generated: it }) =>
      it ? { file: it.file, name: it.function.name, cost: it.function.cost } : [],
    ),
    recipe: distinct.map(({ item, names, generated }) => (generated ? item.name : names.sourceOf(item))).join("\n"),
  };
}
