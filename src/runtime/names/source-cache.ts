// What can be worked out from a file's text alone. Revisions share most of their files, so they share one cache.

import { memoised } from "../../model/memoised.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import type { Parser } from "../../parse/index.ts";
import { maxPovSizeIn } from "../../parse/lockfile.ts";
import { type Manifest, readManifest } from "../../parse/manifest.ts";
import { hasFunctionBody, type Leaf, leavesIn } from "../../parse/rust/leaves.ts";
import { type MacroDefinition, macrosIn } from "../../parse/rust/macros.ts";
import type { Outline } from "../../parse/rust/outline.ts";
import { type Import, readImports } from "../../parse/rust/paths.ts";
import { outlineInPieces } from "../../parse/rust/pieces.ts";
import { codeOf, createLineFinder, type Scanned, withoutLayout } from "../../parse/rust/scan.ts";
import { type Token, tokensOf } from "../../parse/rust/tokens.ts";
import { logicTestFor } from "../../parse/substrate/pallet-logic.ts";
import { scanUpToLimit } from "./budget.ts";

export interface ScannedFile {
  /** The text without its comments. */
  readonly code: string;
  readonly items: readonly Scanned[];
}

export class SourceCache {
  readonly #parser: Parser;
  readonly scanned: (text: string) => ScannedFile = memoised((text) => {
    const code = codeOf(text);
    return { code, items: scanUpToLimit(code) };
  });
  /** The `macro_rules!` of a file, by name. */
  readonly macros: (text: string) => ReadonlyMap<string, MacroDefinition> = memoised((text) =>
    text.includes("macro_rules!") ? macrosIn(this.scanned(text).code) : new Map(),
  );
  readonly leaves: (text: string) => readonly Leaf[] = memoised((text) => {
    const { code, items } = this.scanned(text);
    return leavesIn(code, items);
  });
  readonly functions: (text: string) => readonly Leaf[] = memoised((text) => this.leaves(text).filter(hasFunctionBody));
  readonly logicTest: (text: string) => (item: string) => boolean = memoised((text) =>
    logicTestFor(this.scanned(text).code),
  );
  readonly manifest: (text: string) => Manifest | undefined = memoised(readManifest);
  readonly maxPovSize: (lockfile: string) => bigint | undefined = memoised(maxPovSizeIn);
  readonly lineFinder: (code: string) => (offset: number) => number = memoised(createLineFinder);
  readonly withoutLayout: (code: string) => string = memoised(withoutLayout);
  readonly imports: (code: string) => Import[] = memoised(readImports);
  /** By the names of the type parameters, joined with commas, and then by the code. */
  readonly tokens: (generics: string) => (code: string) => Token[] = memoised((generics) =>
    memoised((code) => tokensOf(code, generics.split(","))),
  );
  readonly outline: (text: string) => Outline = memoised((text) => this.#parser.outline(text));
  readonly outlineInPieces: (text: string) => Outline | undefined = memoised((text) =>
    outlineInPieces(this.scanned(text).code, this.outline),
  );
  readonly weightFile: (text: string) => WeightFile = memoised((text) => this.#parser.readText(text, ""));

  constructor(parser: Parser) {
    this.#parser = parser;
  }
}
