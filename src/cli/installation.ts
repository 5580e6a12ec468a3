// The built command is dist/cli/weightdiff.js, and finds the rest of the build beside it.

import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { loadParser, type ParseFile } from "../parse/index.ts";

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

export const SITE_FOLDER: string = beside("../site");

export function loadInstalledParser(): Promise<ParseFile> {
  // Optimising the grammar's huge lexer takes longer than a whole run, and Node waits for it at exit.
  setFlagsFromString("--liftoff-only");
  return loadParser({ runtime: beside("./tree-sitter.wasm"), rust: beside("./tree-sitter-rust.wasm") });
}
