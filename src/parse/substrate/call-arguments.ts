// The arguments of a call. Each number or length that an annotation takes from them becomes a component.

import { component } from "../../model/linear.ts";
import type { Parameter } from "../rust/outline.ts";
import { GIVEN_WEIGHT, outsideWeight } from "./dispatch-info.ts";
import type { Run } from "./run.ts";
import { INTEGER_BITS, type Integer, type Opaque, type Value } from "./values.ts";

/** What the repository's source says of an argument's type. Nothing is looked up until it is asked for. */
export interface ArgumentType {
  /** The most items that the runtime lets a value of it have. Throws `Unevaluable` for a bound without a number. */
  bound(): bigint | undefined;
  /** The type of a field, of a variant's content, or of an item. */
  part(label: string): ArgumentType;
}

export function argumentValue(parameter: Parameter, type: ArgumentType, run: Run): Value {
  const name = parameter.name.replace(/^_/, "");
  const bits = INTEGER_BITS.get(parameter.type);
  if (bits !== undefined) return { kind: "integer", value: component(name), bits };
  if (parameter.type === "Weight") return outsideWeight(GIVEN_WEIGHT);
  if (parameter.type === "bool") return { kind: "opaque", parameter, type: "bool", place: name };
  return partAt(name, parameter, type, run);
}

/** `place` leads from the parameter to the part, as `payload.actions` does. */
function partAt(place: string, parameter: Parameter, type: ArgumentType, run: Run): Opaque {
  const length = (): Integer => {
    const max = type.bound();
    const range = max === undefined ? undefined : { min: 0n, max };
    run.lengths.set(place, { unit: "items", range });
    if (range) run.borrowed.set(place, range);
    return { kind: "integer", value: component(place), bits: 32 };
  };
  return {
    kind: "opaque",
    parameter,
    place,
    length,
    number: () => ({ kind: "integer", value: component(place) }),
    part: (label) => partAt(placeOfPart(place, label), parameter, type.part(label), run),
  };
}

function placeOfPart(place: string, label: string): string {
  if (label === "Some") return place;
  return /^\w/.test(label) ? `${place}.${label}` : place + label;
}
