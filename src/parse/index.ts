import { UserError } from "../model/errors.ts";
import { baseName } from "../model/location.ts";
import { skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import { decodeSource } from "./decode.ts";
import { FORMATS } from "./formats.ts";
import { type GrammarFiles, loadGrammar } from "./rust/grammar.ts";

/** The result depends on the bytes and the file's name, not on its folder. */
export type ParseFile = (bytes: Uint8Array, path: string) => WeightFile;

export async function loadParser(grammar: GrammarFiles): Promise<ParseFile> {
  const withTree = await loadGrammar(grammar);
  const readers = FORMATS.map(({ recognises, createReader }) => ({
    recognises,
    read: createReader(withTree),
  })).reverse();
  return (bytes, path) => {
    try {
      const text = decodeSource(bytes);
      let skipped: WeightFile | undefined;
      for (const { recognises, read } of readers) {
        const file = recognises(text) ? read(text, baseName(path)) : undefined;
        if (file && !file.skipped) return file;
        skipped ??= file;
      }
      return skipped ?? skippedFile("no format reads it");
    } catch (error) {
      if (error instanceof UserError) return unreadableFile(error.message);
      if (error instanceof RangeError) return unreadableFile("an expression is too deeply nested or too large to read");
      throw error;
    }
  };
}
