// Reads a file that is laid out as the generator writes it, line by line and without a tree of the whole.
// Its functions are cut out and read term by term; tree-sitter sees what is left, with a placeholder for each run
// of functions. Anything unusual makes the reader give up, and the caller falls back on the plain parse.

import { constant, type Linear, U64_MAX, ZERO } from "../../model/linear.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { ParsedFile, WeightFunction } from "../../model/weight-file.ts";
import type { WithTree } from "../rust/grammar.ts";
import { readItems } from "../rust/items.ts";
import type { Scope } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";
import { rankDefinitions } from "./candidates.ts";
import { endsComments, readRanges } from "./comments.ts";
import { TermReader } from "./terms.ts";

const SIGNATURE =
  /(?:pub(?:\(crate\))? )?fn ([a-z_]\w*)\(((?:_?[a-z]: u32(?:, ?|(?=\)))){0,26})\) -> Weight(?: \{|;)$/my;
const PLACEHOLDER = "__weightdiff_run_";
/** Far below the limit on an expression's depth. */
const MOST_TERMS = 200;
const [TAB, NEWLINE, SPACE, HASH, SLASH, SEMICOLON, CLOSING_BRACE] = [9, 10, 32, 35, 47, 59, 125];
const NONE: readonly never[] = [];

type Read = Pick<ParsedFile, "functions" | "fallbacks" | "frame">;
type Draft = { -readonly [K in keyof WeightFunction]: WeightFunction[K] };

/** Steps through the lines that are not blank. */
class Lines {
  readonly text: string;
  number = 0;
  start = 0;
  /** After the indentation. */
  first = 0;
  end = -1;

  constructor(text: string) {
    this.text = text;
  }

  next(): boolean {
    const { text } = this;
    let at = this.end + 1;
    let code = NEWLINE;
    for (; code === NEWLINE; at++) {
      this.number++;
      this.start = at;
      do code = at < text.length ? text.charCodeAt(at++) : -1;
      while (code === TAB || code === SPACE);
      at--;
    }
    if (code === -1) return false;
    this.first = at - 1;
    const end = text.indexOf("\n", this.first);
    this.end = end < 0 ? text.length : end;
    return true;
  }

  isComment(): boolean {
    return this.text.charCodeAt(this.first) === SLASH && this.text.charCodeAt(this.first + 1) === SLASH;
  }
}

export class ShortCut {
  readonly #withTree: WithTree;
  readonly #terms: TermReader;
  readonly #scopes = new Map<string, Scope[] | undefined>();

  constructor(withTree: WithTree) {
    this.#withTree = withTree;
    this.#terms = new TermReader(withTree);
  }

  read(text: string): Read | undefined {
    const lines = new Lines(text);
    const runs: Draft[][] = [];
    let skeleton = "";
    let run: Draft[] | undefined;
    let mayStartItem = false;
    let commentsStart = -1;
    while (lines.next()) {
      if (lines.isComment()) {
        const isDoc = text.charCodeAt(lines.first + 2) === SLASH;
        if (!isDoc && endsComments(text.slice(lines.first, lines.end))) commentsStart = -1;
        else if (commentsStart < 0) commentsStart = lines.start;
        continue;
      }
      SIGNATURE.lastIndex = lines.first;
      const signature = SIGNATURE.exec(text);
      if (signature) {
        if (!mayStartItem || SIGNATURE.lastIndex !== lines.end) return undefined;
        if (!run) {
          run = [];
          skeleton += `fn ${PLACEHOLDER}${runs.push(run)}() {}\n`;
        }
        if (text.charCodeAt(lines.end - 1) !== SEMICOLON) {
          const draft = this.#readFunction(lines, signature, commentsStart < 0 ? lines.start : commentsStart);
          if (!draft) return undefined;
          run.push(draft);
        }
      } else {
        const code = text.slice(lines.first, lines.end);
        // A string or a block comment could hide a whole function.
        if (/["/]/.test(code) || code.includes(PLACEHOLDER)) return undefined;
        mayStartItem = /[{};]$/.test(code) && code.charCodeAt(0) !== HASH;
        skeleton += `${code}\n`;
        run = undefined;
      }
      commentsStart = -1;
    }
    return runs.length > 0 ? this.#assemble(skeleton, runs) : undefined;
  }

  #readFunction(lines: Lines, signature: RegExpExecArray, commentsStart: number): Draft | undefined {
    const { text, number: line, start: commentsEnd } = lines;
    const parameters = signature[2] ?? "";
    const components: readonly string[] = parameters === "" ? NONE : [...(parameters.match(/[a-z](?=:)/g) ?? [])];
    if (components.length > 1 && new Set(components).size < components.length) return undefined;
    const { numbers } = this.#terms;
    const constants = [0n, 0n, 0n, 0n];
    const slopes: (Map<string, bigint> | undefined)[] = [undefined, undefined, undefined, undefined];
    let terms = 0;
    for (;;) {
      if (!lines.next()) return undefined;
      if (lines.isComment()) continue;
      if (text.charCodeAt(lines.first) === CLOSING_BRACE) break;
      const recipe = this.#terms.read(text, lines.first, lines.end);
      if (!recipe || recipe.isFirst !== (terms === 0) || ++terms > MOST_TERMS) return undefined;
      for (const { slot, measure, component } of recipe.uses) {
        const value = numbers[slot] ?? 0n;
        if (component === undefined) {
          if (value !== 0n) constants[measure] = (constants[measure] ?? 0n) + value;
        } else if (!components.includes(component) || parameters.includes(`_${component}`)) return undefined;
        else if (value !== 0n) {
          const own = slopes[measure] ?? new Map<string, bigint>();
          slopes[measure] = own.set(component, (own.get(component) ?? 0n) + value);
        }
      }
    }
    // Beyond 64 bits, it matters at which step a sum saturates.
    if (terms === 0 || lines.end !== lines.first + 1 || constants.some((value) => value > U64_MAX)) return undefined;
    const ranges = components.length === 0 ? NO_RANGES : rangesIn(text.slice(commentsStart, lines.end));
    if (!ranges) return undefined;
    const cost = {
      time: linearOf(constants[0], slopes[0]),
      proof: linearOf(constants[1], slopes[1]),
      reads: linearOf(constants[2], slopes[2]),
      writes: linearOf(constants[3], slopes[3]),
    };
    const name = signature[1] ?? "";
    return {
      name,
      owner: "",
      line,
      lastLine: lines.number,
      commentsStart,
      commentsEnd,
      components,
      ranges,
      cost,
      limits: NONE,
    };
  }

  #assemble(skeleton: string, runs: readonly Draft[][]): Read | undefined {
    // Of a trait's path only the last name counts, and the rest is all that tells most files apart.
    const key = skeleton.replace(/> (?:[a-z]+_\w+::)+WeightInfo for /, "> WeightInfo for ");
    if (!this.#scopes.has(key)) this.#scopes.set(key, scopesOf(key, this.#withTree));
    const scopes = this.#scopes.get(key);
    if (scopes?.length !== runs.length) return undefined;
    for (const [index, { owner }] of scopes.entries()) for (const draft of runs[index] ?? []) draft.owner = owner;
    if (runs.length === 1) return { functions: runs[0] ?? [], fallbacks: NONE, frame: key };
    const items = scopes.flatMap((scope, index) =>
      (runs[index] ?? []).map((draft) => ({ name: draft.name, scope, draft })),
    );
    const { main, fallbacks } = rankDefinitions(items);
    return { functions: main.map(({ draft }) => draft), fallbacks: fallbacks.map(({ draft }) => draft), frame: key };
  }
}

/** Where each placeholder stands, if the skeleton holds nothing else that matters. */
function scopesOf(skeleton: string, withTree: WithTree): Scope[] | undefined {
  const { functions, constants, gaps } = readItems(skeleton, withTree);
  // A free function may be shadowed by an import, which only the whole file shows.
  const isIntact = functions.every(
    ({ name, scope }, index) => name === PLACEHOLDER + (index + 1) && scope.container !== "module" && !scope.condition,
  );
  return isIntact && constants.length + gaps.length === 0 ? functions.map(({ scope }) => scope) : undefined;
}

function rangesIn(source: string): WeightFunction["ranges"] | undefined {
  try {
    return readRanges(source, 0);
  } catch (error) {
    if (error instanceof Unevaluable) return undefined;
    throw error;
  }
}

function linearOf(value: bigint = 0n, slopes?: Map<string, bigint>): Linear {
  return slopes ? { constant: value, slopes } : value === 0n ? ZERO : constant(value);
}
