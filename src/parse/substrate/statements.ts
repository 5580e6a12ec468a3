// Blocks, variables, branches, loops and closures.

import { isConstant } from "../../model/linear.ts";
import type { Arm, Closure, Expression } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { declare, evaluate, type Frame } from "./evaluate.ts";
import { dearest, repeated } from "./opaque.ts";
import { NOTHING, partOf, type Value } from "./values.ts";

type Statement = Extract<Expression, { kind: "block" | "let" | "assign" | "match" | "for" | "closure" | "return" }>;

const RETURNED: Value = { kind: "returned" };

function within(frame: Frame, variables: Iterable<readonly [string, Value]> = []): Frame {
  return { ...frame, blocks: [...frame.blocks, new Map(variables)] };
}

/** A frame whose assignments leave the original alone. */
function forked(frame: Frame): Frame {
  return { ...frame, blocks: frame.blocks.map((block) => new Map(block)) };
}

export function evaluateStatement(node: Statement, frame: Frame): Value {
  switch (node.kind) {
    case "block": {
      const inner = within(frame);
      let value = NOTHING;
      for (const statement of node.statements) if (value !== RETURNED) value = evaluate(statement, inner);
      return value;
    }
    case "let": {
      const value = declare(evaluate(node.value, frame), node.type, frame.names);
      frame.blocks.at(-1)?.set(node.name, value);
      return value === RETURNED ? value : NOTHING;
    }
    case "assign":
      return assign(node, frame);
    case "match":
      return branch(evaluate(node.value, frame), node.arms, frame);
    case "for":
      return loop(evaluate(node.list, frame), node.each, frame);
    case "closure":
      return { kind: "closure", call: (args) => callClosure(node, args, frame) };
    case "return":
      frame.returns.push(evaluate(node.value, frame));
      return RETURNED;
  }
}

function assign({ name, field, value }: Statement & { kind: "assign" }, frame: Frame): Value {
  const block = frame.blocks.findLast((each) => each.has(name));
  const previous = block?.get(name);
  if (!block || !previous || (field && previous.kind !== "struct"))
    throw new Unevaluable(`cannot evaluate an assignment to \`${name}\``);
  if (field && previous.kind === "struct") {
    block.set(name, {
      kind: "struct",
      fields: new Map(previous.fields).set(
        field,
        attempt(() => evaluate(value, frame)),
      ),
    });
  } else block.set(name, declare(evaluate(value, frame), "bits" in previous ? `u${previous.bits}` : "", frame.names));
  return NOTHING;
}

/** A branch on a constant takes its one arm, and one on a parameter its dearest. */
function branch(value: Value, arms: readonly Arm[], frame: Frame): Value {
  if (value.kind !== "opaque" && value.kind !== "integer")
    throw new Unevaluable("cannot evaluate a branch on this value");
  const bound = ({ names, matches }: Arm): [string, Value][] =>
    names.map((name) => [name, value.kind === "opaque" && matches !== "any" ? partOf(value) : value]);
  if (value.kind === "integer" && isConstant(value.value)) {
    const arm = arms.find(({ matches }) => !matches || matches === "any" || matches.includes(value.value.constant));
    if (arm?.matches) return evaluate(arm.body, within(frame, bound(arm)));
  }
  frame.run.isDearest = true;
  const outcomes = arms.map((arm) => {
    const own = forked(frame);
    return { blocks: own.blocks, value: evaluate(arm.body, within(own, bound(arm))) };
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

function loop(list: Value, each: Closure, frame: Frame): Value {
  if (list.kind !== "opaque") throw new Unevaluable("cannot evaluate a loop");
  // A first round shows which variables the body changes.
  const trial = forked(frame);
  callClosure(each, [{ kind: "opaque", parameter: list.parameter }], trial);
  const changed = frame.blocks.flatMap((block, depth) =>
    [...block].flatMap(([name, value]) => (trial.blocks[depth]?.get(name) === value ? [] : { depth, name, value })),
  );
  const step = (totals: Value[], item: Value): Value[] => {
    const own = forked(frame);
    for (const [index, { depth, name }] of changed.entries()) own.blocks[depth]?.set(name, totals[index] ?? NOTHING);
    callClosure(each, [item], own);
    return changed.map(({ depth, name }) => own.blocks[depth]?.get(name) ?? NOTHING);
  };
  const totals = repeated(
    list,
    changed.map(({ value }) => value),
    step,
    frame.run,
  );
  for (const [index, { depth, name }] of changed.entries()) frame.blocks[depth]?.set(name, totals[index] ?? NOTHING);
  return NOTHING;
}

function callClosure(
  { parameters, body }: Closure,
  args: readonly Value[],
  frame: Frame,
): { result: Value; first?: Value } {
  const returns: Value[] = [];
  const inner = within(
    { ...frame, returns },
    parameters.flatMap((names, index) => names.map((name) => [name, args[index] ?? NOTHING] as const)),
  );
  const result = evaluate(body, inner);
  if (returns.length > 0) throw new Unevaluable("cannot evaluate a `return` from a loop or a closure");
  return { result, first: inner.blocks.at(-1)?.get(parameters[0]?.[0] ?? "") };
}
