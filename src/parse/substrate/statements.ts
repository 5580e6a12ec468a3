// Blocks, variables, branches, loops and closures.

import { isConstant } from "../../model/linear.ts";
import type { Arm, Closure, Expression } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { declare, evaluate, evaluateOperand, type Frame, selectField } from "./evaluate.ts";
import { repeated } from "./loops.ts";
import { dearest, itemOf, lengthOf, ofType } from "./opaque.ts";
import { countCall } from "./run.ts";
import { below, ceilingIn, isOutOfReach } from "./thresholds.ts";
import { forbidRunningTotal, NOTHING, type Opaque, partOf, truth, truthOf, UNDECIDED, type Value } from "./values.ts";

type Statement = Extract<
  Expression,
  { kind: "block" | "let" | "let-tuple" | "assign" | "match" | "for" | "closure" | "return" }
>;

const RETURNED: Value = { kind: "returned" };

function withBlocks({ imports, scope, names, run, returns }: Frame, blocks: Frame["blocks"]): Frame {
  return { blocks, imports, scope, names, run, returns };
}

function within(frame: Frame, variables: Iterable<readonly [string, Value]> = []): Frame {
  return withBlocks(frame, [...frame.blocks, new Map(variables)]);
}

/** A frame whose assignments leave the original alone. */
function forked(frame: Frame): Frame {
  return withBlocks(
    frame,
    frame.blocks.map((block) => new Map(block)),
  );
}

/** The variables that `fork` has assigned to, with the values that they have in `frame`. */
function changedIn(fork: Frame, frame: Frame): { depth: number; name: string; value: Value }[] {
  return frame.blocks.flatMap((block, depth) =>
    [...block].flatMap(([name, value]) => (fork.blocks[depth]?.get(name) === value ? [] : { depth, name, value })),
  );
}

/** For code that runs an unknown number of times, and so must leave no trace. `what` names it. */
function withoutEffect<T>(what: string, frame: Frame, work: (own: Frame) => T): T {
  const own = { ...forked(frame), returns: [] };
  const result = work(own);
  const [changed] = changedIn(own, frame);
  if (changed) throw new Unevaluable(`cannot evaluate ${what} that changes \`${changed.name}\``);
  if (own.returns.length > 0) throw new Unevaluable(`cannot evaluate a \`return\` from ${what}`);
  return result;
}

export function evaluateStatement(node: Statement, frame: Frame): Value {
  switch (node.kind) {
    case "block": {
      const inner = within(node.imports ? { ...frame, imports: [...frame.imports, ...node.imports] } : frame);
      let value = NOTHING;
      for (const statement of node.statements) if (value !== RETURNED) value = evaluate(statement, inner);
      return value;
    }
    case "let": {
      const value = declare(evaluate(node.value, frame), node.type, frame.names);
      frame.blocks.at(-1)?.set(node.name, value);
      return value === RETURNED ? value : NOTHING;
    }
    case "let-tuple": {
      const tuple = evaluateOperand(node.value, frame);
      for (const [index, name] of node.names.entries())
        if (name !== "_") frame.blocks.at(-1)?.set(name, selectField(tuple, String(index)));
      return NOTHING;
    }
    case "assign":
      return assign(node, frame);
    case "match":
      return branch(tested(evaluateOperand(node.value, frame)), node.arms, frame);
    case "for":
      return loop(evaluateOperand(node.list, frame), node.each, frame);
    case "closure": {
      // A later `let` of the same name is another variable, which the closure does not see.
      const captured = forked(frame);
      return {
        kind: "closure",
        call: (args) => withoutEffect("a closure", captured, (own) => callClosure(node, args, own)),
      };
    }
    case "return": {
      const value = evaluate(node.value, frame);
      frame.returns.push(value);
      return RETURNED;
    }
  }
}

function assign({ name, field, value }: Statement & { kind: "assign" }, frame: Frame): Value {
  const block = frame.blocks.findLast((each) => each.has(name));
  const previous = block?.get(name);
  if (block && previous && !field) {
    const next = evaluate(value, frame);
    if (next === RETURNED) return next;
    block.set(name, declare(next, "bits" in previous ? `u${previous.bits}` : "", frame.names));
  } else if (block && field && previous?.kind === "struct" && (previous.isBorrowed || previous.fields.has(field))) {
    const next = attempt(() => evaluateOperand(value, frame));
    block.set(name, { ...previous, fields: new Map(previous.fields).set(field, next) });
  } else throw new Unevaluable(`cannot evaluate an assignment to \`${field ? `${name}.${field}` : name}\``);
  return NOTHING;
}

/** `&&` and `||`. A side that is `decisive` gives the result, and the right one runs only if the left is not. */
export function shortCircuit(left: Value, right: Expression, decisive: boolean, frame: Frame): Value {
  const first = truthOf(left);
  if (first !== undefined) return first === decisive ? truth(decisive) : evaluateOperand(right, frame);
  const second = withoutEffect("a condition", frame, (own) => truthOf(evaluateOperand(right, own)));
  return second === decisive ? truth(decisive) : UNDECIDED;
}

/** A tuple of parameters is as unknown as any of them. */
function tested(value: Value): Value {
  const [first, ...others] = value.kind === "struct" ? value.fields.values() : [];
  const isOpaque = (each: Value | Unevaluable | undefined): each is Opaque =>
    each !== undefined && "kind" in each && each.kind === "opaque";
  return isOpaque(first) && others.every(isOpaque) ? partOf(first) : value;
}

/** A branch on a constant takes its one arm, and one on a parameter its dearest. */
function branch(value: Value, arms: readonly Arm[], frame: Frame): Value {
  const { run } = frame;
  const open = armsOpenTo(value, arms, frame).filter((arm) => !isOutOfReach(arm, arms, value, run));
  const take = (arm: Arm, own: Frame): Value => evaluate(arm.body, within(own, variablesOf(arm, value, frame)));
  const [only, another] = open;
  if (!only) throw new Unevaluable("no arm of the branch matches");
  if (!another) return take(only, frame);
  run.isDearest = true;
  // The last arm takes whatever is left, however it is written.
  const shapes = open.slice(0, -1).map(({ shape }) => shape);
  const condition = value.kind === "opaque" ? value.place : value.kind === "integer" && value.threshold;
  run.cases?.push(condition && open.every(({ guard }) => !guard) ? [condition, shapes] : null);
  const outcomes = open.map((arm) => {
    const own = forked(frame);
    return { blocks: own.blocks, value: below(ceilingIn(arm, arms, value, run), run, () => take(arm, own)) };
  });
  const onward = outcomes.filter((outcome) => outcome.value !== RETURNED);
  for (const [depth, block] of frame.blocks.entries()) {
    for (const [name, before] of block) {
      const values = onward.map(({ blocks }) => blocks[depth]?.get(name) ?? before);
      if (values.some((after) => after !== before)) block.set(name, dearest(values, frame.run));
    }
  }
  return dearest(
    outcomes.map((outcome) => outcome.value),
    frame.run,
  );
}

/** The arms that some input may take. */
function armsOpenTo(value: Value, arms: readonly Arm[], frame: Frame): Arm[] {
  const open: Arm[] = [];
  for (const arm of arms) {
    const { guard } = arm;
    const fits = fitsPattern(value, arm);
    if (fits === false) continue;
    const passes =
      !guard ||
      withoutEffect("a guard", frame, (own) => truthOf(evaluate(guard, within(own, variablesOf(arm, value, frame)))));
    if (passes !== false) open.push(arm);
    if (fits && passes) break;
  }
  return open;
}

/** Undefined if that depends on a parameter. */
function fitsPattern(value: Value, { matches }: Arm): boolean | undefined {
  if (matches === "any") return true;
  if (value.kind === "opaque" || (value.kind === "choice" && !value.variant)) return undefined;
  // `Some(5)` is evaluated as 5, so there is nothing to take apart.
  if (value.kind !== "integer" || matches === "parts") throw new Unevaluable("cannot evaluate a branch on this value");
  forbidRunningTotal(value.value);
  if (value.isBound || !isConstant(value.value)) return undefined;
  if (matches === "named") throw new Unevaluable("cannot evaluate a pattern that names a constant");
  return matches.some(({ min, max }) => value.value.constant >= min && value.value.constant <= max);
}

function variablesOf({ bindings, matches }: Arm, value: Value, { run }: Frame): [string, Value][] {
  return bindings.map(({ name, variant, field }) => {
    if (value.kind !== "opaque" || matches === "any") return [name, value];
    if (variant === "Some" && value.each) return [name, value.each];
    const label = variant ?? field;
    if (value.part && label) return [name, value.part(label)];
    // Of all that a parameter may hold, only the list in `AssetFilter::Definite` has a known length.
    return [name, variant === "Definite" ? ofType(value, "Assets", run) : partOf(value)];
  });
}

function loop(list: Value, each: Closure, frame: Frame): Value {
  if (list.kind !== "opaque") throw new Unevaluable("cannot evaluate a loop");
  const round = (prepare?: (own: Frame) => void): Frame => {
    const own = { ...forked(frame), returns: [] };
    prepare?.(own);
    callClosure(each, [itemOf(list)], own);
    if (own.returns.length > 0) throw new Unevaluable("cannot evaluate a `return` from a loop");
    return own;
  };
  // A first round shows which variables the body changes.
  const changed = changedIn(round(), frame);
  const store = (totals: readonly Value[], { blocks }: Frame): void => {
    for (const [index, { depth, name }] of changed.entries()) blocks[depth]?.set(name, totals[index] ?? NOTHING);
  };
  const step = (totals: Value[]): Value[] => {
    const { blocks } = round((own) => store(totals, own));
    return changed.map(({ depth, name }) => blocks[depth]?.get(name) ?? NOTHING);
  };
  const starts = changed.map(({ value }) => value);
  store(
    repeated(() => lengthOf(list), starts, step, frame.run),
    frame,
  );
  return NOTHING;
}

function callClosure(
  { parameters, body }: Closure,
  args: readonly Value[],
  frame: Frame,
): { result: Value; first?: Value } {
  countCall(frame.run);
  if (parameters.length !== args.length)
    throw new Unevaluable(`the closure takes ${parameters.length} arguments, not ${args.length}`);
  const variables = parameters.flatMap(({ bindings, matches, type }, index) => {
    const value = args[index] ?? NOTHING;
    if (matches === "any") return bindings.map(({ name }) => [name, declare(value, type, frame.names)] as const);
    return bindings.map(({ name, field }) => {
      if (field && (value.kind === "struct" || (value.kind === "opaque" && value.part)))
        return [name, selectField(value, field)] as const;
      if (value.kind !== "opaque") throw new Unevaluable("cannot evaluate a pattern that takes this value apart");
      return [name, partOf(value)] as const;
    });
  });
  const inner = within(frame, variables);
  const result = evaluate(body, inner);
  return { result, first: inner.blocks.at(-1)?.get(variables[0]?.[0] ?? "") };
}
