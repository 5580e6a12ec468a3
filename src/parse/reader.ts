import type { WeightFile } from "../model/weight-file.ts";
import type { WithTree } from "./rust/grammar.ts";

/** Reads one format. */
export interface Reader {
  readonly recognises: (text: string) => boolean;
  /** What it returns may keep what it learns from one file for the next. `name` is the file's, without its folder. */
  readonly create: (withTree: WithTree) => (text: string, name: string) => WeightFile;
}
