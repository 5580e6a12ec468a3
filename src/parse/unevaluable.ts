/** The reason why an expression has no value. Whoever knows the line adds it. */
export class Unevaluable extends Error {
  line?: number;
}
