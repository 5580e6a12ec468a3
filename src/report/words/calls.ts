// Words for a call's dispatch class.

import type { DispatchClass } from "../../model/call.ts";

export function describeClass(name: DispatchClass): string {
  return name === "varies" ? "a class that its arguments decide" : `the ${name} class`;
}
