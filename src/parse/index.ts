import { UserError } from "../model/errors.ts";
import { baseName } from "../model/location.ts";
import { skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import { decodeSource } from "./decode.ts";
import { FUEL } from "./fuel.ts";
import { MOVE } from "./move.ts";
import { type GrammarFiles, loadGrammar } from "./rust/grammar.ts";
import type { Outline } from "./rust/outline.ts";
import { readPlainOutline } from "./rust/recovery.ts";
import { SUBSTRATE } from "./substrate/format.ts";

export interface Parser {
  /** The result depends on the text and the file's name, not on its folder. */
  readText(text: string, path: string): WeightFile;
  read(bytes: Uint8Array, path: string): WeightFile;
  /** For code whose names lie in other files. */
  outline(text: string): Outline;
}

export async function loadParser(grammar: GrammarFiles): Promise<Parser> {
  const withTree = await loadGrammar(grammar);
  // Tried in this order, until one that recognises a file does not skip it.
  const readers = [MOVE, FUEL, SUBSTRATE].map(({ recognises, create }) => ({ recognises, read: create(withTree) }));
  const readText = (text: string, path: string): WeightFile => {
    let skipped: WeightFile | undefined;
    for (const { recognises, read } of readers) {
      const file = recognises(text) ? read(text, baseName(path)) : undefined;
      if (file && file.status !== "skipped") return file;
      skipped ??= file;
    }
    return skipped ?? skippedFile("no format reads it");
  };
  return {
    readText: (text, path) => unlessUnreadable(() => readText(text, path)),
    read: (bytes, path) => unlessUnreadable(() => readText(decodeSource(bytes), path)),
    outline: (text) => readPlainOutline(text, withTree),
  };
}

export function unlessUnreadable(read: () => WeightFile): WeightFile {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return unreadableFile(error.message);
    if (error instanceof RangeError) return unreadableFile("an expression is too deeply nested or too large to read");
    throw error;
  }
}
