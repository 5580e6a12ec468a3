// A generated function is a sum with one term a line, and terms differ in little but their numbers. So tree-sitter
// and the evaluator see each shape of term once, and what they make of it is kept as a recipe for the next.

import { U64_MAX } from "../../model/linear.ts";
import type { WithTree } from "../rust/grammar.ts";
import { readItems } from "../rust/items.ts";
import type { Expression } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";
import { evaluateWeight } from "./evaluate.ts";
import { namesOfFile } from "./file-names.ts";
import { isRuntimeDatabase } from "./names.ts";

/** One of a term's numbers goes into a measure's constant or, with `component`, into that slope. */
export interface Use {
  readonly slot: number;
  /** Time, proof, reads or writes, from 0 to 3. */
  readonly measure: number;
  readonly component?: string;
}

export interface Recipe {
  /** It starts a sum, and so has no `.saturating_add`. */
  readonly isFirst: boolean;
  readonly uses: readonly Use[];
}

/** The shapes that share their text up to some number. */
interface Branch {
  /** The text up to a further number. */
  readonly onward: { readonly text: string; readonly branch: Branch }[];
  /** By the rest of the line; null for a shape that has no recipe. */
  readonly endings: Map<string, Recipe | null>;
}

const NUMBER = /\b\d[\d_]*/;
const LETTER = /\b[a-z]\b/g;
const MOST_SHAPES = 2_000;
const LONGEST_TERM = 300;
const [DIGIT_0, DIGIT_9, UNDERSCORE] = [48, 57, 95];

export class TermReader {
  /** The numbers of the term last read. */
  readonly numbers: bigint[] = [];
  readonly #root: Branch = { onward: [], endings: new Map() };
  readonly #recipes = new Map<string, Recipe | null>();
  readonly #withTree: WithTree;
  #shapes = 0;

  constructor(withTree: WithTree) {
    this.#withTree = withTree;
  }

  /** Reads `text` from `start` to `end`. Null means that only the plain parse can tell what it is. */
  read(text: string, start: number, end: number): Recipe | null {
    const known = this.#walk(text, start, end);
    if (known !== undefined) return known;
    if (end - start > LONGEST_TERM || ++this.#shapes > MOST_SHAPES) return null;
    this.#learn(text.slice(start, end).split(NUMBER));
    return this.#walk(text, start, end) ?? null;
  }

  #walk(text: string, start: number, end: number): Recipe | null | undefined {
    let branch = this.#root;
    let at = start;
    for (let slot = 0; ; slot++) {
      let next: Branch | undefined;
      for (const edge of branch.onward) {
        const first = text.charCodeAt(at + edge.text.length);
        if (!(first >= DIGIT_0 && first <= DIGIT_9) || !text.startsWith(edge.text, at)) continue;
        next = edge.branch;
        at += edge.text.length;
        break;
      }
      if (!next) return branch.endings.get(text.slice(at, end));
      branch = next;
      const from = at;
      let value = 0;
      for (; at < end; at++) {
        const code = text.charCodeAt(at);
        if (code >= DIGIT_0 && code <= DIGIT_9) value = value * 10 + (code - DIGIT_0);
        else if (code !== UNDERSCORE) break;
      }
      const exact = value < 1e15 ? BigInt(value) : BigInt(text.slice(from, at).replaceAll("_", ""));
      if (value >= 1e15 && exact > U64_MAX) return null;
      this.numbers[slot] = exact;
    }
  }

  /** `pieces` are the texts between a term's numbers. */
  #learn(pieces: readonly string[]): void {
    let branch = this.#root;
    for (const text of pieces.slice(0, -1)) {
      const edge = branch.onward.find((each) => each.text === text) ?? {
        text,
        branch: { onward: [], endings: new Map() },
      };
      if (!branch.onward.includes(edge)) branch.onward.push(edge);
      branch = edge.branch;
    }
    // Terms that differ only in the letter of their one component share a recipe.
    const [letter, other] = pieces.join("0").match(LETTER) ?? [];
    const general = letter && !other ? pieces.map((piece) => piece.replace(LETTER, "n")) : pieces;
    const key = general.join("0");
    const recipe = this.#recipes.has(key) ? this.#recipes.get(key) : recipeOf(general, this.#withTree);
    this.#recipes.set(key, recipe ?? null);
    const named = (use: Use): Use => (general === pieces ? use : { ...use, component: use.component && letter });
    branch.endings.set(pieces.at(-1) ?? "", recipe ? { isFirst: recipe.isFirst, uses: recipe.uses.map(named) } : null);
  }
}

/** Evaluates the term with 1, 2, 4… for its numbers: the bits of each coefficient then say which went into it. */
function recipeOf(pieces: readonly string[], withTree: WithTree): Recipe | null {
  const slots = pieces.length - 1;
  const term = pieces.reduce((text, piece, slot) => text + 2 ** (slot - 1) + piece);
  // Anything else could hide a comment, a string or the function's end.
  if (slots > 8 || !/^[\w :.,()]*$/.test(term)) return null;
  const isFirst = !term.startsWith(".");
  const parameters = [...new Set(term.match(LETTER))].map((name) => `${name}: u32`);
  const sum = `${isFirst ? "" : "Weight::zero()"}${term}.saturating_add(Weight::zero())`;
  const outline = readItems(`fn term(${parameters}) -> Weight { ${sum} }`, withTree);
  const [item] = outline.functions;
  if (!item || outline.hasSyntaxError || !isProportional(item.body)) return null;
  try {
    const { cost, limits } = evaluateWeight(item, namesOfFile("", { functions: [], constants: [], gaps: [] }));
    const uses: Use[] = [];
    for (const [measure, { constant, slopes }] of [cost.time, cost.proof, cost.reads, cost.writes].entries()) {
      for (const [component, bits] of [[undefined, constant] as const, ...slopes]) {
        if (bits >> BigInt(slots) !== 0n) return null;
        for (let slot = 0; slot < slots; slot++)
          if ((bits >> BigInt(slot)) & 1n) uses.push({ slot, measure, component });
      }
    }
    return limits.length === 0 ? { isFirst, uses } : null;
  } catch (error) {
    if (error instanceof Unevaluable) return null;
    throw error;
  }
}

/** Whether the value is a sum of the numbers in it, each times a component or not, and all in 64 bits. */
function isProportional(node: Expression): boolean {
  if (node.kind === "integer") return node.suffix === "" || node.suffix === "u64";
  if (node.kind === "cast") return isWideCast(node) && node.value.kind === "integer" && isProportional(node.value);
  if (node.kind === "call")
    return node.path.length === 2 && node.path[0] === "Weight" && node.args.every(isProportional);
  if (node.kind !== "method") return false;
  const { name, receiver, args } = node;
  if (name.endsWith("saturating_mul"))
    return receiver.kind !== "method" && isProportional(receiver) && args.every(isComponent);
  const isGetter = receiver.kind === "call" && receiver.args.length === 0;
  const isDatabase = isGetter && isRuntimeDatabase(receiver.path.at(-2) ?? "") && /^(reads|writes)/.test(name);
  return (isDatabase || (name === "saturating_add" && isProportional(receiver))) && args.every(isProportional);
}

function isComponent(node: Expression): boolean {
  const inner =
    node.kind === "method" && node.name === "into"
      ? node.receiver
      : node.kind === "cast" && isWideCast(node) && node.value;
  return inner !== false && inner.kind === "path" && /^[a-z]$/.test(inner.path.join("::"));
}

function isWideCast({ type }: Expression & { kind: "cast" }): boolean {
  return type === "u64" || type === "Weight";
}
