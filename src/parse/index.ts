import { UserError } from "../model/errors.ts";
import { baseName } from "../model/location.ts";
import { skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import { decodeSource } from "./decode.ts";
import { type GrammarFiles, loadGrammar, type WithTree } from "./rust/grammar.ts";
import { createSubstrateReader } from "./substrate/format.ts";

/** The result depends on the bytes and the file's name, not on its folder. */
export type ParseFile = (bytes: Uint8Array, path: string) => WeightFile;

type CreateReader = (withTree: WithTree) => (text: string, name: string) => WeightFile;

/** Tried in order: the first that does not skip a file reads it. */
const FORMATS: readonly CreateReader[] = [createSubstrateReader];

export async function loadParser(grammar: GrammarFiles): Promise<ParseFile> {
  const withTree = await loadGrammar(grammar);
  const readers = FORMATS.map((create) => create(withTree));
  return (bytes, path) => {
    try {
      const text = decodeSource(bytes);
      let file = skippedFile("no format reads it");
      for (const read of readers) if (file.skipped) file = read(text, baseName(path));
      return file;
    } catch (error) {
      if (error instanceof UserError) return unreadableFile(error.message);
      if (error instanceof RangeError) return unreadableFile("an expression is too deeply nested or too large to read");
      throw error;
    }
  };
}
