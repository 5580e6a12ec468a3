import { InvalidArgumentError } from "commander";
import type { Syntax } from "../model/settings.ts";

export function parser<T>({ read, advice }: Syntax<T>): (text: string) => T {
  return (text) => {
    const value = read(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}
