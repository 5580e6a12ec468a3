import { TOO_DEEP } from "./rust/expressions.ts";

/** The reason why an expression has no value. Whoever knows the line adds it. No `Error`, since it needs no stack. */
export class Unevaluable {
  readonly message: string;
  line?: number;

  constructor(message: string) {
    this.message = message;
  }
}

/** A name that the file does not define. The rest of the repository may. */
export class UnknownName extends Unevaluable {
  readonly path: readonly string[];

  constructor(path: readonly string[], reason: string) {
    super(reason);
    this.path = path;
  }
}

/** What `work` gives, or why it gives nothing. */
export function attempt<T>(work: () => T): T | Unevaluable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unevaluable) return error;
    if (error instanceof RangeError) return new Unevaluable(TOO_DEEP);
    throw error;
  }
}
