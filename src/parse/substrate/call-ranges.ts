// Follows what a call passes to its weight functions, to tell the range of each of its components.

import type { BoundedArgument, ChargedFunction, LargestArgument } from "../../model/call.ts";
import { boundsOf, isRising } from "../../model/curves.ts";
import { component, componentsOf, type Linear, operate, sameLinear, unsaturatedAt } from "../../model/linear.ts";
import { type Range, spanning } from "../../model/ranges.ts";
import type { Located, Run } from "./run.ts";
import { heldTo } from "./thresholds.ts";
import { INTEGER_BITS, numeric, type Value } from "./values.ts";

/** One use of a weight function. */
export interface Application {
  readonly located: Located;
  readonly args: readonly Value[];
}

/** No length or count of a call is larger. */
const MOST = 2n ** 32n - 1n;

export class CallRanges {
  readonly applications: Application[] = [];
  readonly boundedArguments: BoundedArgument[] = [];
  readonly unrangedArguments: LargestArgument[] = [];
  readonly openArguments = new Map<string, Linear[]>();
  /** By component, the values that keep it within the benchmarks that it feeds. */
  readonly benchmarked = new Map<string, Range>();
  readonly #run: Run;

  constructor(run: Run) {
    this.#run = run;
  }

  /** For `Run.onEntry`. */
  readonly onEntry = (located: Located, given: readonly Value[]): readonly Value[] => {
    const { item, names, generated, weightFunction } = located;
    if (!weightFunction || !("parameters" in item)) return given;
    const ranges = generated?.function.ranges ?? names.rangesOf(item);
    const args = given.map((value, index) => {
      const { name = "", type = "" } = item.parameters[index] ?? {};
      const argument = INTEGER_BITS.has(type) ? numeric(value) : value;
      const parameter = name.replace(/^_/, "");
      const range = ranges.get(parameter);
      if (argument.kind !== "integer") return argument;
      const target = { name: item.name, file: weightFunction.file, parameter };
      if (range) return { ...argument, value: this.#fit(argument.value, target, range) };
      if (componentsOf(argument.value).every((each) => this.boundOf(each)))
        this.unrangedArguments.push({ ...target, most: boundsOf(argument.value, this.#run.firmRange).max });
      return argument;
    });
    this.applications.push({ located, args });
    return args;
  };

  /** The range that the runtime holds a component to, if it does. */
  boundOf(name: string): Range | undefined {
    return this.#run.lengths.get(name)?.range;
  }

  #fit(given: Linear, target: ChargedFunction & { readonly parameter: string }, benchmarked: Range): Linear {
    const argument = heldTo(this.#run.ceilings, given);
    const names = componentsOf(argument);
    const [only, another] = names;
    const whole = `${target.name}(${target.parameter})`;
    const isBounded = names.every((name) => this.boundOf(name));
    if (isBounded) {
      const most = boundsOf(argument, this.#run.firmRange).max;
      this.boundedArguments.push({ ...target, most, benchmarked });
    } else this.openArguments.set(whole, [...(this.openArguments.get(whole) ?? []), argument]);
    if (only !== undefined && another === undefined && isRising(argument)) {
      this.#widen(only, rangeKeeping(argument, only, benchmarked));
      return given;
    }
    if (isBounded) return given;
    // Such as the sum of the lengths of some lists. The caller chooses it as a whole, so it is one component.
    this.#run.isDearest = true;
    this.#run.cases?.push(argument);
    this.#widen(whole, benchmarked);
    return component(whole);
  }

  #widen(name: string, range: Range): void {
    this.benchmarked.set(name, spanning(this.benchmarked.get(name) ?? range, range));
  }
}

/** The values of a component for which a formula that rises with it stays within `range`. */
function rangeKeeping(formula: Linear, name: string, range: Range): Range {
  // Nearly every argument is a component alone.
  if (sameLinear(formula, component(name))) return range;
  const valueFor = (size: bigint): bigint => unsaturatedAt(formula, new Map([[name, size]]));
  // A formula such as `min(n, 10)` never leaves the range, and gains nothing after it has reached its top.
  const top = operate("min", [valueFor(MOST), range.max]);
  const reachesTop = firstWhere((size) => valueFor(size) >= top);
  const max = valueFor(reachesTop) > top && reachesTop > 0n ? reachesTop - 1n : reachesTop;
  const min = firstWhere((size) => valueFor(size) >= range.min);
  return { min: min < max ? min : max, max };
}

/** `holds` must be true of every number above one that it is true of. */
function firstWhere(holds: (size: bigint) => boolean): bigint {
  let [low, high] = [0n, MOST];
  while (low < high) {
    const middle = (low + high) / 2n;
    if (holds(middle)) high = middle;
    else low = middle + 1n;
  }
  return low;
}
