import type { Measure } from "../model/measures.ts";
import type { Range } from "../model/ranges.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { WithTree } from "./rust/grammar.ts";

/** What a format calls things, in lower case. */
export interface Words {
  /** The folder that a file belongs to. */
  readonly place: string;
  readonly file: string;
  readonly row: string;
  readonly cost: string;
}

/** A kind of file that prices operations. The page, the command and the exports take all they need from this. */
export interface Format {
  readonly id: string;
  /** The first is the one that matters most. */
  readonly measures: readonly [Measure, ...Measure[]];
  readonly words: Words;
  /** Its globs in the default path pattern. */
  readonly paths: readonly string[];
  /** For a component that has no range. */
  readonly assumedRange?: Range;
  readonly recognises: (text: string) => boolean;
  /** A reader may keep what it learns from one file for the next. `name` is the file's, without its folder. */
  readonly createReader: (withTree: WithTree) => (text: string, name: string) => WeightFile;
}
